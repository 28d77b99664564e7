import anyAscii from 'any-ascii'
import { categoryOf } from '../unicode/category.ts'

/** A letter of a script that writes its vowels, if at all, as marks. */
export interface Marked {
  letter: string
  marks: string
}

export function markedLetters(word: string): Marked[] {
  const letters: Marked[] = []
  for (const character of word) {
    const last = letters.at(-1)
    if (categoryOf(character.charCodeAt(0)) !== 'mark') letters.push({ letter: character, marks: '' })
    else if (last) last.marks += character
  }
  return letters
}

/** The vowel that a letter's marks give: `''` if they say there is none, `undefined` if they do not say. */
export function vowelOf(
  marked: Marked | undefined,
  vowels: (mark: string) => string | undefined,
): string | undefined {
  for (const mark of marked?.marks ?? '') {
    const vowel = vowels(mark)
    if (vowel !== undefined) return vowel
  }
  return undefined
}

export function isOneOf(marked: Marked | undefined, letters: string): boolean {
  return marked !== undefined && letters.includes(marked.letter)
}

export function endsInVowel(spelling: string): boolean {
  return spelling !== '' && 'aeiou'.includes(spelling.charAt(spelling.length - 1))
}

/** For digits, and for letters that a language's table lacks. */
export function baseSpelling(letter: string): string {
  return anyAscii(letter).toLowerCase()
}
