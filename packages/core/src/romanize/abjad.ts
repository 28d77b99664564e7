import anyAscii from 'any-ascii'
import { categoryOf } from '../unicode/category.ts'
import { CodePointTable } from '../unicode/code-points.ts'
import type { Spellings } from './spellings.ts'
import type { Word } from './word.ts'

/** This character only stretches the line that joins two Arabic letters. */
const TATWEEL = 0x640

/** A letter of a script that writes vowels only as optional marks. Letters with no marks are cached. */
export interface Letter<Rule> {
  readonly code: number
  readonly consonant: string
  /** Set only for a letter that is not always spelled as `consonant`. */
  readonly rule: Rule | undefined
  readonly marks: string
  /** The vowel that its marks give: `''` if they mark that there is none, `undefined` if they do not say. */
  readonly vowel: string | undefined
}

export interface Abjad<Rule> {
  consonants: Spellings
  vowelMarks: Spellings
  ruleFor(letter: string): Rule | undefined
}

/** Gives a function from part of a word to its letters, each with its marks. */
export function letterReader<Rule>(
  abjad: Abjad<Rule>,
): (word: Word, start: number, end: number) => Letter<Rule>[] {
  const characters = new CodePointTable<Letter<Rule>>((code) => {
    const character = String.fromCharCode(code)
    // The base mapping is for digits, and for letters that a language's table lacks.
    const consonant = abjad.consonants(character) ?? anyAscii(character).toLowerCase()
    const marks = categoryOf(code) === 'mark' ? character : ''
    return { code, consonant, rule: abjad.ruleFor(character), marks, vowel: abjad.vowelMarks(marks) }
  })
  return ({ codes }, start, end) => {
    const letters: Letter<Rule>[] = []
    for (let i = start; i < end; i++) {
      const character = characters.get(codes[i] as number)
      if (character.code === TATWEEL) continue
      if (character.marks.length === 0) letters.push(character)
      else if (letters.length > 0) letters.push(withMark(letters.pop() as Letter<Rule>, character))
    }
    return letters
  }
}

function withMark<Rule>(
  { code, consonant, rule, marks, vowel }: Letter<Rule>,
  mark: Letter<Rule>,
): Letter<Rule> {
  return { code, consonant, rule, marks: marks + mark.marks, vowel: vowel ?? mark.vowel }
}

/** The code of the letter at `index`, or 0 outside the word. */
export function codeIn(letters: Letter<unknown>[], index: number): number {
  return index >= 0 && index < letters.length ? (letters[index] as Letter<unknown>).code : 0
}

export function hasMark({ marks }: Letter<unknown>, mark: string): boolean {
  return marks.length > 0 && marks.includes(mark)
}

export function lastOf(spelling: string): string {
  return spelling.length === 0 ? '' : spelling.charAt(spelling.length - 1)
}

export function isVowel(letter: string): boolean {
  return letter === 'a' || letter === 'e' || letter === 'i' || letter === 'o' || letter === 'u'
}
