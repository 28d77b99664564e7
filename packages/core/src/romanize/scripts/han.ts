// Hanyu Pinyin without tones, a syllable a word, by each character's most common reading.
import anyAscii from 'any-ascii'
import type { LetterRule, Romanization } from '../romanization.ts'
import { spellings } from '../spellings.ts'

/** Corrections where the base mapping gives a symbol, or a reading that is rare in titles. */
const READINGS = spellings('地=Di 长長=Chang 〇=Ling 〆=Shime')
export const ITERATION_MARK = '々'

/** A character's reading with a capital, as `transliterate` shows it, or `''`. */
export function syllableOf(character: string): string {
  return READINGS(character) ?? anyAscii(character)
}

const repeated: LetterRule = (text, index) => {
  const previous = text.charCodeAt(index - 1)
  return previous >= 0x3400 && previous <= 0x9fff ? ` ${syllableOf(text.charAt(index - 1))} ` : ' '
}

export const pinyin: Romanization = {
  letter(letter) {
    if (letter === ITERATION_MARK) return repeated
    const syllable = syllableOf(letter)
    return syllable ? ` ${syllable} ` : undefined
  },
}
