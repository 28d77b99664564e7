import type { Settings } from '../config/settings.ts'
import type { NamedPage } from '../name/named-pages.ts'
import { type Problem, warning } from '../problems/problems.ts'

/** These scripts leave most vowels unwritten, and no romanization can put them back. */
const LETTER = /[\u05d0-\u05ea\u0621-\u064a\u0671-\u06d3]/

/** Whether the page's name or most of its headings are in such a script. One quoted word is not enough. */
function isWrittenInIt({ page, isLiteral }: NamedPage): boolean {
  if (!isLiteral && LETTER.test(page.inFolder)) return true
  const headings = page.headings.filter(({ explicitId }) => explicitId === undefined)
  return headings.filter(({ text }) => LETTER.test(text)).length * 2 > headings.length
}

/** Warns once for the whole site, unless the option `transliterate` is set. */
export function reportRomanizedScript(pages: readonly NamedPage[], { slugRuleFor }: Settings): Problem[] {
  const found = pages.find((each) => {
    const rule = slugRuleFor(each.locale) ?? {}
    return typeof rule === 'object' && rule.transliterate === undefined && isWrittenInIt(each)
  })
  if (!found) return []
  const slug = 'slug: { transliterate: false }'
  const remedy = found.locale
    ? `add \`{ locale: '${found.locale}', ${slug} }\` to \`locales\``
    : `set \`${slug}\``
  const message = `Arabic, Persian and Hebrew are romanized without their unwritten vowels, which is hard to read. To keep the script, ${remedy}. \`transliterate: true\` keeps these URLs and ends this warning.`
  return [warning('romanized-script', { file: found.page.file }, message)]
}
