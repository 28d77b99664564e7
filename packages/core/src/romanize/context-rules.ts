import { after, before, codeAt, isIn, letterSet } from './neighbours.ts'
import type { LetterRule, Neighbours, UsualSpelling } from './romanization.ts'

export function usually(usual: UsualSpelling, rule: LetterRule): LetterRule {
  return Object.assign(rule, { usual })
}

export function anyOf(letters: string): Neighbours {
  const set = letterSet(letters)
  return { name: `any of ${letters}`, has: (code) => isIn(set, code) }
}

export function noneOf(letters: string): Neighbours {
  const set = letterSet(letters)
  return { name: `none of ${letters}`, has: (code) => !isIn(set, code) }
}

/** `spelling` after one of `letters`, else `otherwise`. */
export function afterAny(
  letters: string,
  spelling: string,
  otherwise: string,
  usual: UsualSpelling = { text: otherwise, previous: noneOf(letters) },
): LetterRule {
  const set = letterSet(letters)
  return usually(usual, (text, index) =>
    isIn(set, codeAt(text, before(text, index))) ? spelling : otherwise,
  )
}

/** `spelling` before one of `letters`, else `otherwise`. */
export function beforeAny(letters: string, spelling: string, otherwise: string): LetterRule {
  const set = letterSet(letters)
  return usually({ text: otherwise, next: noneOf(letters) }, (text, index) =>
    isIn(set, codeAt(text, after(text, index))) ? spelling : otherwise,
  )
}
