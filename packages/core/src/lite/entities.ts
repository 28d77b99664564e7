import { spellings } from '../romanize/spellings.ts'

const NAMED = spellings(`[amp]=& [lt]=< [gt]=> [quot]=" [apos]=' [rsquo]=’ [szlig]=ß`)
const ACCENTS = spellings(
  '[grave]=\u0300 [acute]=\u0301 [circ]=\u0302 [tilde]=\u0303 [uml]=\u0308 [ring]=\u030a [cedil]=\u0327',
)
const REFERENCE = /&(?:#(x[\da-f]+|\d+)|([a-z]+));/gi

function characterFor(reference: string, number: string | undefined, name = ''): string {
  if (name === 'nbsp') return '\u00a0'
  const codePoint = Number(`0${number}`)
  if (codePoint >= 0)
    return codePoint > 0 && codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : '\ufffd'
  const accent = ACCENTS(name.slice(1))
  return NAMED(name) ?? (accent ? (name.charAt(0) + accent).normalize() : reference)
}

/** Decodes numbers, the names that escape HTML, and those of letters with accents, such as `&eacute;`. */
export function decodeHTMLStrict(text: string): string {
  return text.replace(REFERENCE, characterFor)
}

export { decodeHTMLStrict as decodeHTMLAttribute }
