import { after, before, codeAt, isIn, letterSet } from './neighbours.ts'
import type { LetterRule } from './romanization.ts'

/** `spelling` after one of `letters`, else `otherwise`. */
export function afterAny(letters: string, spelling: string, otherwise: string): LetterRule {
  const set = letterSet(letters)
  return (text, index) => (isIn(set, codeAt(text, before(text, index))) ? spelling : otherwise)
}

/** `spelling` before one of `letters`, else `otherwise`. */
export function beforeAny(letters: string, spelling: string, otherwise: string): LetterRule {
  const set = letterSet(letters)
  return (text, index) => (isIn(set, codeAt(text, after(text, index))) ? spelling : otherwise)
}
