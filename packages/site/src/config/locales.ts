import { compileSlugRule, languageOf, type NamingFor, type SlugRule } from '@permaslug/core/content'
import { remember } from '../lists/collections.ts'
import { type LocaleFolder, mergeOptions, type SiteOptions } from './options.ts'

type Locales = NonNullable<SiteOptions['locales']>

const entriesOf = (locales: Locales = []): LocaleFolder[] =>
  locales.map((each) => (typeof each === 'string' ? { dir: each, locale: each } : each))

/** Gives the locale of each top folder. If `locales` only sets slug options, the framework's locale folders still apply. */
export function localeFolders(
  locales: Locales | undefined,
  ofFramework: Locales | undefined,
): Map<string, string> {
  const own = entriesOf(locales)
  const onlyAdds = own.length > 0 && own.every(({ slug }) => slug !== undefined)
  const all = onlyAdds ? [...entriesOf(ofFramework), ...own] : own
  return new Map(all.flatMap(({ dir, locale }) => (dir === undefined ? [] : [[dir, locale]])))
}

export const tagOf = (locale: string): string => locale.toLowerCase().replaceAll('_', '-')

/** The slug rule for pages in a locale: the site's, with the options of that locale or else of its language. */
export function slugRules({
  slug,
  locales,
}: SiteOptions): (locale: string | undefined) => SlugRule | undefined {
  const rules = new Map(
    entriesOf(locales)
      .filter((entry) => entry.slug !== undefined)
      .map((entry) => [tagOf(entry.locale), mergeOptions({ slug }, { slug: entry.slug }).slug]),
  )
  if (rules.size === 0) return () => slug
  const main = typeof slug === 'object' ? slug.locale : undefined
  return (locale = main) =>
    (locale && (rules.get(tagOf(locale)) ?? rules.get(languageOf(locale) as string))) || slug
}

export function compileSlugRules(
  ruleFor: ReturnType<typeof slugRules>,
  dictionaries: Parameters<typeof compileSlugRule>[1],
): NamingFor {
  const compiled = new Map<SlugRule | undefined, NamingFor>()
  const namingFor: NamingFor = (locale) => {
    const rule = ruleFor(locale)
    return remember(compiled, rule, () => compileSlugRule(rule, dictionaries))(locale)
  }
  // Options that contradict one another are refused now, and not for each page.
  namingFor(undefined)
  return namingFor
}
