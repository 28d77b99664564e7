import type { TransliterateOptions } from '@permaslug/core'
import { compileSlugRule, type Naming, namingFromOptions, type SlugRule } from '@permaslug/core/content'
import { loadConfig, loadDictionaries } from '@permaslug/site/config'
import { given } from '../flags/flags.ts'
import { type SlugFlags, transliterateOptionFlags } from '../flags/slug.ts'
import { mergeSlugRule } from './slug-rule.ts'

/** The slug rule of `slug`, `ascii` and `batch`: the config file's, overridden by flags, with dictionaries loaded. */
export async function loadRule(flags: SlugFlags): Promise<SlugRule> {
  const { options } = await loadConfig(flags)
  const rule = mergeSlugRule(options.slug, flags)
  if (typeof rule !== 'object') return rule
  const loaded = await loadDictionaries(flags.dictionaries ?? options.dictionaries)
  return { ...rule, dictionaries: [...(rule.dictionaries ?? []), ...loaded] }
}

/** These commands decode character references in their input, which `compileSlugRule` would turn off. */
export function namingOf(rule: SlugRule): Naming {
  return typeof rule === 'object' ? namingFromOptions(rule) : compileSlugRule(rule)(undefined)
}

export async function loadNaming(flags: SlugFlags): Promise<Naming> {
  return namingOf(await loadRule(flags))
}

export function transliterateOptionsOf(rule: SlugRule): TransliterateOptions {
  if (typeof rule !== 'object') return {}
  return { ...given(rule, transliterateOptionFlags()), dictionaries: rule.dictionaries }
}
