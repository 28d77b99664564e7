import { CodePointTable, codePointAt, widthOf } from '../unicode/code-points.ts'
import { isUnstable, normalize } from '../unicode/normalize.ts'
import type { WordRomanization } from './romanization.ts'

/** Reads from `start`, and says where it stopped. */
export type Reader = (text: string, start: number) => { spelling: string; end: number }

/** A longer run is spelled in pieces, which keeps any rule or dictionary linear in time and memory. */
const LONGEST_PIECE = 256
const JOINERS = '\u00ad\u200c\u200d\u2060'

type Membership = 'outside' | 'inside' | 'unstable' | 'between'

/** Reads each longest run of the characters that `belongs` accepts, and has the romanization spell it. */
export function runReader(romanization: WordRomanization, belongs: (codePoint: number) => boolean): Reader {
  const { word: spell, inner = '' } = romanization
  const members = new CodePointTable<Membership>((codePoint) => {
    const character = String.fromCodePoint(codePoint)
    if (JOINERS.includes(character)) return 'inside'
    if (inner.includes(character)) return 'between'
    if (codePoint < 0x80 || !belongs(codePoint)) return 'outside'
    return isUnstable(codePoint) ? 'unstable' : 'inside'
  })
  const unspoken = new RegExp(`[${[...JOINERS].filter((joiner) => !inner.includes(joiner)).join('')}]`, 'g')

  return (text, start) => {
    let end = start
    let isNormal = true
    while (end < text.length) {
      const codePoint = codePointAt(text, end)
      const member = members.get(codePoint)
      if (member === 'outside' || (member === 'between' && !continues(members, text, end + 1))) break
      if (member === 'unstable') isNormal = false
      end += widthOf(codePoint)
    }
    // The scan normalizes the text only on meeting a sign that it must, and it meets none inside a run.
    const written = text.slice(start, end).replace(unspoken, '')
    const run = isNormal ? written : normalize(written, () => false)
    let spelling = ''
    for (let from = 0; from < run.length; ) {
      const to = from + LONGEST_PIECE + widthOf(codePointAt(run, from + LONGEST_PIECE - 1)) - 1
      spelling += spell(run.slice(from, to), text)
      from = to
    }
    return { spelling, end }
  }
}

function continues(members: CodePointTable<Membership>, text: string, index: number): boolean {
  const member = members.get(codePointAt(text, index))
  return member === 'inside' || member === 'unstable'
}
