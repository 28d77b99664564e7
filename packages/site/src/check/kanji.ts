import { KANJI, languageOf } from '@permaslug/core/content'
import type { Settings } from '../config/settings.ts'
import type { NamedPage } from '../name/named-pages.ts'
import { type Problem, warning } from '../problems/problems.ts'

const KANA = /[\u3041-\u3096\u30a1-\u30fa]/

/** Without its dictionary, Japanese kanji are read as Chinese. One warning says so for the whole site. */
export function reportUnreadKanji(
  pages: readonly NamedPage[],
  { options, slugRuleFor }: Settings,
): Problem[] {
  if (options.dictionaries?.includes('ja')) return []

  for (const { page, locale, isLiteral } of pages) {
    const slug = slugRuleFor(locale) ?? {}
    if (typeof slug !== 'object' || (slug.transliterate ?? true) !== true) continue
    if (slug.dictionaries?.some(({ language }) => language === 'ja')) continue
    const heading = page.headings.find(({ text, explicitId }) => explicitId === undefined && KANJI.test(text))
    if (!heading && (isLiteral || !KANJI.test(page.inFolder))) continue
    const language = languageOf(locale ?? slug.locale)
    const hasKana = () => KANA.test(page.inFolder) || page.headings.some(({ text }) => KANA.test(text))
    if (language !== 'ja' && (language === 'zh' || !hasKana())) continue
    const message =
      'This site has Japanese kanji, which are read as Chinese without a dictionary. ' +
      "Set `dictionaries: ['ja']` and install kuromoji, or keep the script with `slug: { transliterate: false }`."
    return [
      warning(
        'missing-dictionary',
        heading ? { file: page.file, line: heading.line, column: heading.column } : { file: page.file },
        message,
      ),
    ]
  }
  return []
}
