import { PermaslugError } from '@permaslug/core'
import { tagOf } from './locales.ts'
import type { SiteOptions } from './options.ts'

/** The option `sharedIds`, resolved. The names of folders are in lower case. */
export interface SharedIds {
  /** The locale that the others are translated from, as it was written. */
  locale: string
  /** Whether another option names this locale. If none does, its pages must be those outside the locale folders. */
  isKnown: boolean
  /** The names that its folder may have. */
  original: ReadonlySet<string>
  /** The folders of all other locales. */
  others: ReadonlySet<string>
}

/** `locales` has the locale of each locale folder. A content folder that has a locale is taken to be named for it. */
export function resolveSharedIds(
  { sharedIds: locale, slug }: SiteOptions,
  locales: ReadonlyMap<string, string>,
  folders: readonly { locale: string | undefined }[],
): SharedIds | undefined {
  if (locale === undefined) return undefined
  const isNamed = (name: string | undefined) => name !== undefined && tagOf(name) === tagOf(locale)
  const [original, others] = [new Set([locale.toLowerCase()]), new Set<string>()]
  let isKnown = typeof slug === 'object' && isNamed(slug.locale)
  for (const [dir, tag] of [...locales, ...folders.map((each) => [each.locale, each.locale])]) {
    const isOriginal = isNamed(dir) || isNamed(tag)
    isKnown ||= isOriginal
    if (dir !== undefined) (isOriginal ? original : others).add(dir.toLowerCase())
  }
  if (others.size === 0 && !isKnown) {
    throw new PermaslugError(
      'invalid-option',
      `The option \`sharedIds\` names \`${locale}\`, but the site has no locales. List its languages in \`locales\`, such as ["${locale}", "${isNamed('de') ? 'en' : 'de'}"].`,
    )
  }
  return { locale, isKnown, original, others }
}
