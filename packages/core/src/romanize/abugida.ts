import anyAscii from 'any-ascii'
import { categoryOf } from '../unicode/category.ts'
import type { Romanization, Sink } from './romanization.ts'
import type { Spellings } from './spellings.ts'
import { textOf, unitAt, type Word } from './word.ts'

/** A consonant or an independent vowel as it is written: a letter, with a nukta, or as a conjunct. */
export interface Letter {
  text: string
  /** The code unit, or 0 if the letter is several characters. */
  code: number
  consonant: string | undefined
}

/** A consonant, a vowel or both, as one letter and its marks write them. */
export interface Sound {
  letter: Letter
  consonant: string
  /** Empty after a virama. */
  vowel: string
  /** No mark gives the vowel, so a language may leave it unspoken. */
  isInherent: boolean
  /** A nasal or a breath after the vowel. */
  coda: string
}

/** Changes the sounds of a word, in place, to how the language speaks them. */
export type Step = (sounds: Sound[]) => void

/** A script in which a consonant carries `a` unless a mark says otherwise. */
export interface Abugida {
  /** A key can be a letter with a nukta, or a conjunct of two letters and a virama. */
  consonants: Spellings
  vowels: Spellings
  /** The vowel marks, and the virama as `''`. */
  signs: Spellings
  codas: Spellings
  steps: Step[]
}

/** Each script has one Unicode block, so a character's offset in the block can index a short table. */
const BLOCK_SIZE = 0x80

function blockTable<Value>(): (Value | undefined)[] {
  return new Array(BLOCK_SIZE).fill(undefined)
}

/** What the tables say of one character. */
interface Character {
  letter: Letter
  vowel: string | undefined
  sign: string | undefined
  coda: string | undefined
  isMark: boolean
  /** The length of the table key to try when this character follows a consonant: 3 for a virama, 2 for a nukta. */
  keyLength: number
  /** Cached letters of two and three characters that start with this one, indexed by their last character. */
  pairs: (Letter | undefined)[]
  triples: (Letter | undefined)[]
}

function describe(code: number, { consonants, vowels, signs, codas }: Abugida): Character {
  const text = String.fromCharCode(code)
  const [consonant, vowel, sign, coda] = [consonants, vowels, signs, codas].map((table) => table(text))
  const isMark = categoryOf(code) === 'mark'
  const keyLength = sign === '' ? 3 : isMark && sign === undefined && coda === undefined ? 2 : 1
  const letter = { text, code, consonant }
  return { letter, vowel, sign, coda, isMark, keyLength, pairs: blockTable(), triples: blockTable() }
}

class WordSpeller {
  readonly #script: Abugida
  readonly #characters = blockTable<Character>()

  constructor(script: Abugida) {
    this.#script = script
  }

  spell(word: Word, sink: Sink): void {
    let sounds: Sound[] = []
    let last: Sound | undefined
    for (let i = 0; i < word.length; i++) {
      const character = this.#characterOf(unitAt(word, i))
      const { vowel, sign, coda } = character
      if (character.letter.consonant !== undefined) {
        const letter = this.#consonantAt(word, i, character)
        last = { letter, consonant: letter.consonant as string, vowel: 'a', isInherent: true, coda: '' }
        sounds.push(last)
        i += letter.text.length - 1
      } else if (last?.isInherent && sign !== undefined) {
        last.vowel = sign
        last.isInherent = false
      } else if (vowel || sign) {
        last = {
          letter: character.letter,
          consonant: '',
          vowel: vowel || sign || '',
          isInherent: false,
          coda: '',
        }
        sounds.push(last)
      } else if (last && coda !== undefined) last.coda += coda
      else if (!character.isMark) {
        this.#speak(sounds, sink)
        sink.add(anyAscii(character.letter.text).toLowerCase())
        sounds = []
        last = undefined
      }
    }
    this.#speak(sounds, sink)
  }

  #characterOf(code: number): Character {
    const place = code % BLOCK_SIZE
    this.#characters[place] ??= describe(code, this.#script)
    return this.#characters[place]
  }

  /** Reads a consonant, together with a nukta or a virama and second consonant if the table lists them as one. */
  #consonantAt(word: Word, index: number, { letter, pairs, triples }: Character): Letter {
    if (index + 1 === word.length) return letter
    const { keyLength } = this.#characterOf(unitAt(word, index + 1))
    const end = index + keyLength
    if (keyLength === 1 || end > word.length) return letter
    const known = keyLength === 2 ? pairs : triples
    const place = unitAt(word, end - 1) % BLOCK_SIZE
    if (known[place] === undefined) {
      const text = textOf(word, index, end)
      const consonant = this.#script.consonants(text)
      known[place] = consonant === undefined ? letter : { text, code: 0, consonant }
    }
    return known[place]
  }

  #speak(sounds: Sound[], sink: Sink): void {
    for (const step of this.#script.steps) step(sounds)
    for (const { consonant, vowel, coda } of sounds) {
      sink.add(consonant)
      sink.add(vowel)
      if (coda.length > 0) sink.add(coda)
    }
  }
}

export function abugida(script: Abugida): Romanization {
  const speller = new WordSpeller(script)
  return { word: (word, sink) => speller.spell(word, sink) }
}
