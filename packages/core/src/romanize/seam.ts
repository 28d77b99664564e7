// A change of script is a word break, unless a replacement caused it: with `щ > sch`, `Защита` is still one word. A
// seam marks such a place. It is the replaced letter between two marks. That letter is never spelled, but the rules of
// its neighbours can still see it.
import type { LetterRule, Reader } from './romanization.ts'

/** A noncharacter, which Unicode sets aside for a program's own use. */
export const SEAM = 0xfdec
const MARK = '\ufdec'

export function seamFor(replacedLetter: string): string {
  return MARK + replacedLetter + MARK
}

export const readSeam: Reader = (text, start) => {
  const isClosedAt = (offset: number) => text.charCodeAt(start + offset) === SEAM
  return start + (isClosedAt(1) ? 2 : isClosedAt(2) ? 3 : 1)
}

/** Some letters are spelled by a neighbour, as `ы` is in `ый`. If that neighbour was replaced, spell the letter. */
export function spelledAtSeams(rule: LetterRule): LetterRule {
  const wrapped: LetterRule = (text, index) => {
    const spelling = rule(text, index)
    if (spelling !== '') return spelling
    const isAtSeam = text.charCodeAt(index - 1) === SEAM || text.charCodeAt(index + 1) === SEAM
    return isAtSeam ? rule(text.charAt(index), 0).trim() : ''
  }
  return Object.assign(wrapped, rule)
}
