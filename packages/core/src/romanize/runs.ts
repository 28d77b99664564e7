import { CodePointTable, codePointAt, widthOf } from '../unicode/code-points.ts'
import type { LetterRomanization, Reader, WordRomanization } from './romanization.ts'

/** A longer run is spelled in pieces, which keeps any rule or dictionary linear in time and memory. */
const LONGEST_PIECE = 256
const JOINERS = '\u00ad\u200c\u200d\u2060'

type Membership = 'outside' | 'inside' | 'unseen' | 'between'

/** Reads each longest run of the characters that `belongs` accepts, and has the romanization spell it. */
export function readByRuns(
  romanization: WordRomanization,
  belongs: (codePoint: number) => boolean,
): LetterRomanization {
  const { word: spell, inner = '' } = romanization
  const members = new CodePointTable<Membership>((codePoint) => {
    const character = String.fromCodePoint(codePoint)
    if (inner.includes(character)) return 'between'
    if (JOINERS.includes(character)) return 'unseen'
    return codePoint >= 0x80 && belongs(codePoint) ? 'inside' : 'outside'
  })

  const reader: Reader = (text, start) => {
    let spelling = ''
    let piece = ''
    let pieceStart = start
    let from = start
    let end = start
    while (end < text.length) {
      const codePoint = codePointAt(text, end)
      const member = members.get(codePoint)
      if (member === 'outside') break
      if (member === 'between' && members.get(codePointAt(text, end + 1)) !== 'inside') break
      if (member === 'unseen') {
        piece += text.slice(from, end)
        from = end + 1
      } else if (piece.length + end - from >= LONGEST_PIECE) {
        spelling += spell(piece + text.slice(from, end), text, pieceStart)
        piece = ''
        pieceStart = end
        from = end
      }
      end += widthOf(codePoint)
    }
    return { spelling: spelling + spell(piece + text.slice(from, end), text, pieceStart), end }
  }
  return { letter: (letter) => (belongs(codePointAt(letter, 0)) ? { reader } : undefined) }
}
