import { before, codeAt } from '../romanize/neighbours.ts'
import type { LetterRule } from '../romanize/romanization.ts'
import { categoryOf, isWordPart } from '../unicode/category.ts'
import { codePointAt } from '../unicode/code-points.ts'
import { isUnspaced, scriptOf } from '../unicode/script.ts'

const PLUS = 0x2b
const ELIDING_LANGUAGES = ['fr', 'it', 'ca']
/** The distance from an `&` in `a && b` to the letter on the far side. */
const CONJUNCTION_REACH = 3

/** Each sign of a word's `++` is `plus`; one sign, or three, only break the word. */
const plus: LetterRule = (text, index) => {
  const first = codePointAt(text, index - 1) === PLUS ? index - 1 : index
  const isPair = codePointAt(text, first + 1) === PLUS && codePointAt(text, first + 2) !== PLUS
  return isPair && isWordPart(codePointAt(text, first - 1)) ? ' plus ' : ' '
}

/** `9+` and `Disney+の` end in a plus too; `Ctrl+C` does not. */
const anyLastPlus: LetterRule = (text, index) => {
  const [previous, next] = [codeAt(text, index - 1), codeAt(text, index + 1)]
  const goesOn = next === PLUS || (isWordPart(next) && scriptOf(next) === scriptOf(previous))
  return isWordPart(previous) && !goesOn ? ' plus ' : plus(text, index)
}

/** `C#` and `使用F#` have a sharp; `issue#12` and `a#b` do not. */
const sharp: LetterRule = (text, index) => {
  const letter = text.charAt(index - 1)
  if (letter.toLowerCase() === letter.toUpperCase()) return ' '
  const script = scriptOf(codePointAt(letter, 0))
  const continues = (neighbour: number) => isWordPart(neighbour) && scriptOf(neighbour) === script
  const isVersion = /\d/.test(text.charAt(index + 1))
  const isLone =
    !continues(codePointAt(text, index - 2)) && (isVersion || !continues(codePointAt(text, index + 1)))
  return isLone ? ' sharp ' : ' '
}

/** What a word can start after: a space, an opening bracket or quote, or the `/` or `*` of a path. */
const WORD_OPENER = /(?:^|[\s([{<,/*“‘«„（「『、，：]|(?:^|[\s([])["'`])$/

/** `.NET`, `*.md` and `使用.NET` have a leading dot; `Node.js`, `a().b` and `...and` do not. */
const leadingDot: LetterRule = (text, index) => {
  const next = codeAt(text, index + 1)
  const isLeading =
    WORD_OPENER.test(text.slice(Math.max(index - 2, 0), index)) ||
    (isUnspaced(scriptOf(codeAt(text, index - 1))) && isLatinLetter(next))
  return isLeading && isWordPart(next) ? ' dot ' : ' '
}

const USUAL_SYMBOLS: Record<string, LetterRule> = { '+': plus, '#': sharp }
const ALL_SYMBOLS: Record<string, LetterRule> = {
  '+': anyLastPlus,
  '#': sharp,
  '.': leadingDot,
  '%': () => ' percent ',
  '％': () => ' percent ',
}

/** The rule that spells a symbol other than `&`, if it has one. */
export function symbolRule(character: string, symbols: true | 'all'): LetterRule | undefined {
  return (symbols === 'all' ? ALL_SYMBOLS : USUAL_SYMBOLS)[character]
}

/** Used only for a text that is nothing but operators. `&` and `%` are spelled in any text. */
export const OPERATOR_NAMES: Record<string, string> = {
  '=': ' equals ',
  '!': ' not ',
  '<': ' less than ',
  '>': ' greater than ',
  '+': ' plus ',
  '-': ' minus ',
  '*': ' star ',
  '/': ' slash ',
  '\\': ' backslash ',
  '|': ' or ',
  '^': ' caret ',
  '~': ' tilde ',
  '?': ' question ',
  ':': ' colon ',
  '.': ' dot ',
  '@': ' at ',
  '#': ' hash ',
  $: ' dollar ',
}

/** Whether a text has nothing but white space and ASCII punctuation. */
export function hasOnlyOperators(text: string): boolean {
  return !/[^\s!-/:-@[-`{-~]/.test(text)
}

function isLatinLetter(code: number): boolean {
  return categoryOf(code) === 'letter' && scriptOf(code) === 'latin'
}

/** Whether the `&` at `index` joins two words in Latin letters, as in `Q&A` and `Drag & Drop`. */
export function joinsLatin(text: string, index: number): boolean {
  const isPassed = (at: number) => Math.abs(at - index) < CONJUNCTION_REACH && /[\s&]/.test(text.charAt(at))
  let [left, right] = [index, index]
  while (isPassed(left)) left = before(text, left)
  while (isPassed(right)) right++
  return isLatinLetter(codeAt(text, left)) && isLatinLetter(codeAt(text, right))
}

export function elides(language: string | undefined): boolean {
  return language !== undefined && ELIDING_LANGUAGES.includes(language)
}

/** `l'été` is two words. A borrowed `what's` or `don't` is still one. */
export const elision: LetterRule = (text, index) =>
  /[st]/i.test(text.charAt(index + 1)) && !isWordPart(codePointAt(text, index + 2)) ? '' : ' '
