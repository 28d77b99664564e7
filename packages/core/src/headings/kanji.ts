import type { Finding } from './ids.ts'
import type { HeadingSource } from './outline.ts'

export const KANJI: RegExp = /\p{Script=Han}/u

/** The warning for the first heading whose id is made from kanji, if there is one. */
export function reportKanji(headings: readonly HeadingSource[]): Finding[] {
  const heading = headings.find(({ text, explicitId }) => explicitId === undefined && KANJI.test(text))
  if (!heading) return []
  const message =
    'Japanese kanji are read as Chinese without a dictionary. ' +
    "Install kuromoji and set `dictionaries: ['ja']` in the site's options, or keep the script with `slug: { transliterate: false }`."
  return [
    { rule: 'missing-dictionary', severity: 'warning', message, line: heading.line, column: heading.column },
  ]
}
