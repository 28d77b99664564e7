import anyAscii from 'any-ascii'
import { ITERATION_MARK, syllableOf } from '../romanize/scripts/han.ts'

/** A word's syllables, with spaces between them, and how likely the word is. */
export type Word = [pinyin: string, probability: number]

/** The likeliest way to read a text from some character to its end. */
interface Reading {
  logProbability: number
  /** The length of the first word. */
  length: number
  pinyin: string | undefined
}

const LONGEST_WORD = 8
/** The probability of an unlisted single character, which is less than that of any listed word. */
const LONE_PROBABILITY = 1e-13

function likeliestReadings(characters: string[], lookUp: (word: string) => Word | undefined): Reading[] {
  const best = new Array<Reading>(characters.length)
  const restFrom = (index: number) => best[index]?.logProbability ?? 0
  for (let start = characters.length - 1; start >= 0; start--) {
    let word = characters[start] as string
    const alone = Math.log(lookUp(word)?.[1] || LONE_PROBABILITY)
    let likeliest: Reading = { logProbability: alone + restFrom(start + 1), length: 1, pinyin: undefined }
    for (let length = 2; length <= Math.min(LONGEST_WORD, characters.length - start); length++) {
      word += characters[start + length - 1]
      const [pinyin, probability = 0] = lookUp(word) ?? []
      const logProbability = Math.log(probability) + restFrom(start + length)
      if (logProbability > likeliest.logProbability) likeliest = { logProbability, length, pinyin }
    }
    best[start] = likeliest
  }
  return best
}

function capitalized(syllable: string): string {
  const plain = anyAscii(syllable)
  return plain.charAt(0).toUpperCase() + plain.slice(1)
}

/** Spells Chinese in pinyin, by the likeliest way to cut it into words, which are listed in simplified characters. */
export function createChineseReader(
  lookUp: (word: string) => Word | undefined,
  simplified: Record<string, string>,
): (text: string) => string {
  return (text) => {
    const characters = [...text]
    const best = likeliestReadings(
      characters.map((character) => simplified[character] ?? character),
      lookUp,
    )
    const syllables: string[] = []
    for (let i = 0; i < characters.length; ) {
      const { length, pinyin } = best[i] as Reading
      const character = characters[i] as string
      if (pinyin !== undefined) syllables.push(...pinyin.split(' ').map(capitalized))
      else syllables.push(character === ITERATION_MARK ? (syllables.at(-1) ?? '') : syllableOf(character))
      i += length
    }
    return syllables.join(' ')
  }
}
