import anyAscii from 'any-ascii'
import { categoryOf } from '../unicode/category.ts'
import { CodePointTable } from '../unicode/code-points.ts'
import { codeAt } from './neighbours.ts'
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

/** What the tables say of one character. */
interface Character {
  letter: string
  consonant: string | undefined
  vowel: string | undefined
  sign: string | undefined
  coda: string | undefined
  isMark: boolean
}

function describe(code: number, { consonants, vowels, signs, codas }: Abugida): Character {
  const letter = String.fromCodePoint(code)
  const [consonant, vowel, sign, coda] = [consonants, vowels, signs, codas].map((table) => table(letter))
  return { letter, consonant, vowel, sign, coda, isMark: categoryOf(code) === 'mark' }
}

/** A table may hold a consonant as one key with the virama and consonant, or the nukta, that follow it. */
function keyLength({ isMark, sign, coda }: Character): number {
  if (sign === '') return 3
  return isMark && sign === undefined && coda === undefined ? 2 : 1
}

function spell(word: string, script: Abugida, characters: CodePointTable<Character>): string {
  let result = ''
  let sounds: Sound[] = []
  const add = (letter: string, consonant: string, vowel: string, isInherent: boolean) =>
    sounds.push({ letter, consonant, vowel, isInherent, coda: '' })
  const flush = () => {
    for (const step of script.steps) step(sounds)
    for (const { consonant, vowel, coda } of sounds) result += consonant + vowel + coda
    sounds = []
  }

  for (let i = 0; i < word.length; i++) {
    const { letter, consonant, vowel, sign, coda, isMark } = characters.get(word.charCodeAt(i))
    const last = sounds.at(-1)
    if (consonant !== undefined) {
      const key = word.slice(i, i + keyLength(characters.get(codeAt(word, i + 1))))
      const joint = key.length > 1 ? script.consonants(key) : undefined
      add(joint === undefined ? letter : key, joint ?? consonant, 'a', true)
      if (joint !== undefined) i += key.length - 1
    } else if (last?.isInherent && sign !== undefined) {
      last.vowel = sign
      last.isInherent = false
    } else if (vowel || sign) add(letter, '', vowel || sign || '', false)
    else if (last && coda !== undefined) last.coda += coda
    else if (!isMark) {
      flush()
      result += anyAscii(letter).toLowerCase()
    }
  }
  flush()
  return result
}

export function abugida(script: Abugida): Romanization {
  const characters = new CodePointTable((code) => describe(code, script))
  return { word: (word) => spell(word, script, characters) }
}
