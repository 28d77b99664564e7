import type { LetterRule } from '../romanize/romanization.ts'
import { isWordPart } from '../unicode/category.ts'
import { codePointAt } from '../unicode/code-points.ts'
import { scriptOf } from '../unicode/script.ts'

const PLUS = 0x2b
const ELIDING_LANGUAGES = ['fr', 'it', 'ca']

/** Each sign of a word's `++` is `plus`; one sign, or three, only break the word. */
export const plus: LetterRule = (text, index) => {
  const first = codePointAt(text, index - 1) === PLUS ? index - 1 : index
  const isPair = codePointAt(text, first + 1) === PLUS && codePointAt(text, first + 2) !== PLUS
  return isPair && isWordPart(codePointAt(text, first - 1)) ? ' plus ' : ' '
}

/** `C#` and `使用F#` have a sharp; `issue#12` and `a#b` do not. */
export const sharp: LetterRule = (text, index) => {
  const letter = text.charAt(index - 1)
  if (letter.toLowerCase() === letter.toUpperCase()) return ' '
  const script = scriptOf(codePointAt(letter, 0))
  const continues = (neighbour: number) => isWordPart(neighbour) && scriptOf(neighbour) === script
  const isVersion = /\d/.test(text.charAt(index + 1))
  const isLone =
    !continues(codePointAt(text, index - 2)) && (isVersion || !continues(codePointAt(text, index + 1)))
  return isLone ? ' sharp ' : ' '
}

export function elides(language: string | undefined): boolean {
  return language !== undefined && ELIDING_LANGUAGES.includes(language)
}

/** `l'été` is two words. A borrowed `what's` or `don't` is still one. */
export const elision: LetterRule = (text, index) =>
  /[st]/i.test(text.charAt(index + 1)) && !isWordPart(codePointAt(text, index + 2)) ? '' : ' '
