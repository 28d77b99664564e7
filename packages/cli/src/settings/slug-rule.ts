import type { SlugRule } from '@permaslug/core/content'
import { given } from '../flags/flags.ts'
import { type SlugFlags, slugOptionFlags } from '../flags/slug.ts'
import { printWarning } from '../terminal/messages.ts'

/** The config file's `slug`, with its options overridden by the flags. */
export function mergeSlugRule(configured: SlugRule | undefined, flags: SlugFlags): SlugRule {
  if (flags.preset) return flags.preset
  const { allSymbols, ...options } = given(flags, slugOptionFlags())
  if (allSymbols) options.symbols = 'all'
  if (configured === undefined || typeof configured === 'object') return { ...configured, ...options }
  if (Object.keys(options).length === 0) return configured
  printWarning("The config file's `slug` takes no options, so the flags replace it.")
  return options
}
