import anyAscii from 'any-ascii'
import { categoryOf } from '../unicode/category.ts'
import type { Romanization } from './romanization.ts'
import type { Spellings } from './spellings.ts'

/** A consonant, a vowel or both, as one letter and its marks write them. */
export interface Sound {
  /** The consonant or independent vowel as it is written. */
  letter: string
  consonant: string
  /** Empty after a virama. */
  vowel: string
  /** No mark gives the vowel, so a language may leave it unspoken. */
  isInherent: boolean
  /** A nasal or a breath after the vowel. */
  coda: string
}

/** A script in which a consonant carries `a` unless a mark says otherwise. */
export interface Abugida {
  /** A key can be a letter with a nukta, or a conjunct of two letters and a virama. */
  consonants: Spellings
  vowels: Spellings
  /** The vowel marks, and the virama as `''`. */
  signs: Spellings
  codas: Spellings
  /** Changes the sounds of a word, in place, to how the language speaks them. */
  steps: ((sounds: Sound[]) => void)[]
}

const LONGEST_KEY = 3

function consonantAt(word: string, index: number, consonants: Spellings): Sound | undefined {
  for (let length = LONGEST_KEY; length > 0; length--) {
    const letter = word.slice(index, index + length)
    const consonant = consonants(letter)
    if (consonant !== undefined) return { letter, consonant, vowel: 'a', isInherent: true, coda: '' }
  }
  return undefined
}

function spell(word: string, { consonants, vowels, signs, codas, steps }: Abugida): string {
  let result = ''
  let sounds: Sound[] = []
  const flush = () => {
    for (const step of steps) step(sounds)
    for (const { consonant, vowel, coda } of sounds) result += consonant + vowel + coda
    sounds = []
  }

  for (let i = 0; i < word.length; ) {
    const letter = word.charAt(i)
    const last = sounds.at(-1)
    const sound = consonantAt(word, i, consonants)
    const [sign, coda] = [signs(letter), codas(letter)]
    const vowel = vowels(letter) ?? (last?.isInherent ? undefined : sign || undefined)
    i += sound?.letter.length ?? 1
    if (sound) sounds.push(sound)
    else if (vowel !== undefined) sounds.push({ letter, consonant: '', vowel, isInherent: false, coda: '' })
    else if (last?.isInherent && sign !== undefined) Object.assign(last, { vowel: sign, isInherent: false })
    else if (last && coda !== undefined) last.coda += coda
    else if (categoryOf(letter.charCodeAt(0)) === 'letter' || categoryOf(letter.charCodeAt(0)) === 'number') {
      flush()
      result += anyAscii(letter).toLowerCase()
    }
  }
  flush()
  return result
}

export function abugida(script: Abugida): Romanization {
  return { word: (word) => spell(word, script) }
}
