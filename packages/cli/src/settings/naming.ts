import type { TransliterateOptions } from '@permaslug/core'
import { compileSlugRule, type Naming, namingFromOptions, type SlugRule } from '@permaslug/core/content'
import { loadConfig, loadDictionaries } from '@permaslug/site/config'
import { given } from '../flags/flags.ts'
import { type SlugFlags, transliterateOptionFlags } from '../flags/slug.ts'
import { mergeSlugRule } from './slug-rule.ts'

/** The rule for loose text: the config file's, with the flags over it and the dictionaries loaded. */
export async function loadRule(flags: SlugFlags): Promise<SlugRule> {
  const { options } = await loadConfig(flags)
  const rule = mergeSlugRule(options.slug, flags)
  if (typeof rule !== 'object') return rule
  const loaded = await loadDictionaries(flags.dictionaries ?? options.dictionaries)
  return { ...rule, dictionaries: [...(rule.dictionaries ?? []), ...loaded] }
}

/** Loose text may hold character references, which the rule for a site's headings would leave alone. */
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
