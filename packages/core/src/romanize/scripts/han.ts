// Hanyu Pinyin without tones, a syllable a word, by each character's most common reading.
import anyAscii from 'any-ascii'
import type { Romanization } from '../romanization.ts'

export const pinyin: Romanization = {
  letter(letter) {
    const syllable = anyAscii(letter)
    return syllable ? ` ${syllable} ` : undefined
  },
}
