import { codePointAt, isSurrogate } from '../unicode/code-points.ts'
import { codeAt } from './neighbours.ts'
import type { LetterRomanization, Reader, WordRomanization } from './romanization.ts'
import type { Word } from './word.ts'

/** A longer run is spelled in pieces, which keeps any rule or dictionary linear in time and memory. */
const LONGEST_PIECE = 256
const JOINERS = '\u00ad\u200c\u200d\u2060'

// The roles that a character can have in a run.
const UNCLASSIFIED = 0
const OUTSIDE = 1
const INSIDE = 2
/** Part of the run only if a letter follows. */
const BETWEEN = 3
/** Does not end the run, but is left out of its word. */
const SKIPPED = 4

/** Reads each longest run of the characters that `belongs` accepts, and has the romanization spell it. */
export function readByRuns(
  { word: spell, inner = '' }: WordRomanization,
  belongs: (codePoint: number) => boolean,
): LetterRomanization {
  const roles = new Uint8Array(0x10000)
  // A piece can end in a surrogate pair.
  const word: Word = { codes: new Uint16Array(LONGEST_PIECE + 1), length: 0 }

  const roleAt = (text: string, index: number): number => {
    const code = codeAt(text, index)
    if (roles[code] !== UNCLASSIFIED) return roles[code] as number
    if (isSurrogate(code)) return belongs(codePointAt(text, index)) ? INSIDE : OUTSIDE
    const character = String.fromCharCode(code)
    if (inner.includes(character)) roles[code] = BETWEEN
    else if (JOINERS.includes(character)) roles[code] = SKIPPED
    else roles[code] = code >= 0x80 && belongs(code) ? INSIDE : OUTSIDE
    return roles[code]
  }

  const reader: Reader = (text, start, sink) => {
    const { codes } = word
    let pieceStart = start
    let length = 0
    let end = start
    while (end < text.length) {
      const code = text.charCodeAt(end)
      const role = roles[code] || roleAt(text, end)
      if (role === OUTSIDE || (role === BETWEEN && roleAt(text, end + 1) !== INSIDE)) break
      if (role !== SKIPPED) {
        if (length >= LONGEST_PIECE) {
          word.length = length
          spell(word, sink, text, pieceStart)
          pieceStart = end
          length = 0
        }
        codes[length++] = code
        if (isSurrogate(code)) codes[length++] = text.charCodeAt(++end)
      }
      end++
    }
    word.length = length
    spell(word, sink, text, pieceStart)
    return end
  }
  return { letter: (letter) => (belongs(codePointAt(letter, 0)) ? { reader } : undefined) }
}
