// A print is the smallest hashes of a text's three-word runs (a bottom-k sketch). Two prints tell how much
// their texts share. Locks store them, so nothing here that affects one may change within a format version.
import { CodePointTable, isUnspaced, isWordPart, scriptOf } from '@permaslug/core/content'

export const PRINT_SIZE = 24
/** A hash has 30 bits, written as five of these. */
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_'
const HASH_DIGITS = 5
const DIGIT_VALUES = Uint8Array.from({ length: 0x80 }, (_, code) => DIGITS.indexOf(String.fromCharCode(code)))

const [GAP, LETTER, WORD] = [0, 1, 2]
/** In a script without spaces, each character counts as a word. */
const kinds = new CodePointTable((code) =>
  isWordPart(code) ? (isUnspaced(scriptOf(code)) ? WORD : LETTER) : GAP,
)

const ASCII_KINDS = Uint8Array.from({ length: 0x80 }, (_, code) => kinds.get(code))

export function isPrint(value: unknown): boolean {
  return typeof value === 'string' && value.length % HASH_DIGITS === 0 && /^[\w-]*$/.test(value)
}

function hashRun(first: number, second: number, third: number): number {
  let hash = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b) + third
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
  return (hash ^ (hash >>> 16)) >>> 2
}

function keepSmallest(hashes: number[], hash: number): void {
  if (hashes.length === PRINT_SIZE && hash >= (hashes[PRINT_SIZE - 1] as number)) return
  let at = hashes.length
  while (at > 0 && (hashes[at - 1] as number) > hash) at--
  if (at > 0 && hashes[at - 1] === hash) return
  for (let i = Math.min(hashes.length, PRINT_SIZE - 1); i > at; i--) hashes[i] = hashes[i - 1] as number
  hashes[at] = hash
}

function keepAll(hashes: number[], hash: number): void {
  hashes.push(hash)
}

function hashRuns(written: string, keep: (hashes: number[], hash: number) => void): number[] {
  const text = written.normalize('NFC')
  const end = text.length
  const hashes: number[] = []
  let [first, second, third, words] = [0, 0, 0, 0]
  let word = 0
  for (let i = 0; i <= end; i++) {
    const code = i < end ? text.charCodeAt(i) : 0
    const kind = code < 0x80 ? ASCII_KINDS[code] : kinds.get(code)
    if (kind !== GAP) word = Math.imul(word ^ (code < 0x80 ? code | 0x20 : code), 0x01000193) || 1
    if (kind === LETTER || word === 0) continue
    first = second
    second = third
    third = word
    word = 0
    if (++words >= 3) keep(hashes, hashRun(first, second, third))
  }
  return words === 1 || words === 2 ? [hashRun(first, second, third)] : hashes
}

/** The smallest hashes of a text, sorted, and the same in any Unicode form. Text of one or two words has one. */
export function hashText(text: string): number[] {
  return hashRuns(text, keepSmallest)
}

/** The hash of every run of a text, in the order of the text. */
export function hashWholeText(text: string): number[] {
  return hashRuns(text, keepAll)
}

function encode(hashes: readonly number[]): string {
  const codes: number[] = []
  for (const hash of hashes)
    for (let shift = 24; shift >= 0; shift -= 6) codes.push(DIGITS.charCodeAt((hash >> shift) & 63))
  return String.fromCharCode.apply(null, codes)
}

export function hashesOf(print: string): number[] {
  const hashes: number[] = []
  for (let start = 0; start < print.length; start += HASH_DIGITS) {
    let hash = 0
    for (let i = start; i < start + HASH_DIGITS; i++)
      hash = (hash << 6) | (DIGIT_VALUES[print.charCodeAt(i)] as number)
    hashes.push(hash)
  }
  return hashes
}

export function printOf(text: string): string {
  return encode(hashText(text))
}
