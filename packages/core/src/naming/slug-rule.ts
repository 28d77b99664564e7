import {
  aFunction,
  anObject,
  checkedCallback,
  checkOptions,
  type Expectation,
  either,
  oneOf,
} from '../options/check.ts'
import { languageOf } from '../options/locale.ts'
import { SLUG_SCHEMA } from '../options/schema.ts'
import type { Dictionary, SlugOptions } from '../options/types.ts'
import { github, sindresorhus } from '../presets.ts'
import { lacksTableFor } from '../romanize/select.ts'
import { type Naming, namingFromOptions } from '../slug/slugger.ts'

const FIRST_KANJI = 0x4e00

/** The `slug` option of every integration. */
export type SlugRule = SlugOptions | 'github' | 'sindresorhus' | ((text: string) => string)

export const aSlugRule: Expectation = either(anObject, oneOf('github', 'sindresorhus'), aFunction)

export function checkSlugRule(rule: SlugRule | undefined): void {
  if (typeof rule === 'object') checkOptions(rule, SLUG_SCHEMA, 'slug.')
}

/** Returns the naming for a locale. With no locale, the slug options' own locale applies. */
export type NamingFor = (locale: string | undefined) => Naming

/** Headings and file names are plain text already, so character references in them are not decoded. */
export function compileSlugRule(rule: SlugRule = {}, dictionaries: readonly Dictionary[] = []): NamingFor {
  if (typeof rule !== 'object') {
    const slug = typeof rule === 'string' ? { github, sindresorhus }[rule] : checkedCallback('slug', rule)
    const isGithub = rule === 'github' || rule === github
    const naming = { slug: (text: string) => slug(text), separator: '-', maxLength: Infinity, isGithub }
    return () => naming
  }
  checkSlugRule(rule)
  const options = { ...rule, entities: false, dictionaries: [...(rule.dictionaries ?? []), ...dictionaries] }
  const lacksDictionary =
    (rule.transliterate ?? true) === true && !options.dictionaries.some(({ language }) => language === 'ja')
  const namingIn = (locale: string | undefined): Naming => ({
    ...namingFromOptions({ ...options, locale }),
    misreadsKanji: lacksDictionary && languageOf(locale) === 'ja' && !lacksTableFor?.(FIRST_KANJI),
  })
  const namings = new Map<string | undefined, Naming>([[undefined, namingIn(rule.locale)]])
  return (locale) => {
    const naming = namings.get(locale) ?? namingIn(locale)
    namings.set(locale, naming)
    return naming
  }
}
