// A change of script is a word break, but not where a replacement made it: with `щ > sch`, `Защита` is one word.
// A seam marks such a place. It is two marks around the letter that was replaced, which is never spelled, and
// is there for the rules of its neighbours to see.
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

/** A letter that leaves its sound to a neighbour, as `ы` does in `ый`, speaks again if that one was replaced. */
export function soundingAtSeams(rule: LetterRule): LetterRule {
  const sounding: LetterRule = (text, index) => {
    const spelling = rule(text, index)
    if (spelling !== '') return spelling
    const isAtSeam = text.charCodeAt(index - 1) === SEAM || text.charCodeAt(index + 1) === SEAM
    return isAtSeam ? rule(text.charAt(index), 0).trim() : ''
  }
  return Object.assign(sounding, rule)
}
