import { isUtf8 } from 'node:buffer'
import { PermaslugError } from '@permaslug/core'

export interface Encoding {
  name: string
  /** Whether the file starts with a byte-order mark. */
  hasMark: boolean
}

/** UTF-32 comes first, as its little-endian mark starts with that of UTF-16. */
const MARKS = Object.entries({
  'utf-32le': [0xff, 0xfe, 0, 0],
  'utf-32be': [0, 0, 0xfe, 0xff],
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
})
export const LONGEST_MARK = 4
const WHITESPACE = Buffer.from('\t\n\r')

export function findMark(head: Uint8Array): { name: string; length: number } | undefined {
  const found = MARKS.find(([, mark]) => mark.every((byte, index) => head[index] === byte))
  return found && { name: found[0], length: found[1].length }
}

/** Whether most of the text is ASCII, or most line breaks are whole, when read as UTF-16 in this byte order. */
function readsAsUtf16(head: Buffer, isLittleEndian: boolean): boolean {
  const units = Array.from({ length: head.length >> 1 }, (_, index) =>
    isLittleEndian ? head.readUInt16LE(index * 2) : head.readUInt16BE(index * 2),
  )
  if (units.includes(0)) return false
  if (units.filter((unit) => unit < 0x80).length > units.length / 2) return true
  // One stray NUL beside a line break must not turn ordinary text into Chinese.
  const isOrdinary =
    isUtf8(head) && !head.some((byte) => byte > 0 && byte < 0x20 && !WHITESPACE.includes(byte))
  const count = (values: Iterable<number>) => [...values].filter((value) => value === 0x0a).length
  return !isOrdinary && count(units) > count(head) / 2
}

/** The byte order of UTF-16 that has no mark, where only one of the two makes sense. */
export function findUtf16(head: Buffer): string | undefined {
  if (!head.includes(0)) return undefined
  const [little, big] = [readsAsUtf16(head, true), readsAsUtf16(head, false)]
  if (little === big) return undefined
  return little ? 'utf-16le' : 'utf-16be'
}

/** Checks the value of `--encoding`, and normalizes the names of the Unicode encodings. */
export async function checkEncodingName(given: string, head: Buffer): Promise<string> {
  const [, bits, order] = /^utf[-_]?(8|16|32)[-_]?(le|be)?$/.exec(given.toLowerCase()) ?? []
  if (bits === '8') return 'utf-8'
  if (bits === '16' && !order) return findUtf16(head) ?? 'utf-16le'
  if (bits) return `utf-${bits}${order ?? 'le'}`
  const { default: iconv } = await import('iconv-lite')
  if (iconv.encodingExists(given)) return given
  const message = `Unknown --encoding "${given}". Use a name such as utf-8, utf-16le, windows-1251 or shift_jis.`
  throw new PermaslugError('invalid-option', message)
}
