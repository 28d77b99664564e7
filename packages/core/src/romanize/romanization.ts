import type { Word } from './word.ts'

/** A set of UTF-16 code units. The fast table has room for few sets, so those with the same name share a place. */
export interface Neighbours {
  name: string
  has(code: number): boolean
}

/** A character's spelling when its neighbours are in these sets. At an end of the text, the neighbour is 0. */
export interface UsualSpelling {
  text: string
  previous?: Neighbours | undefined
  next?: Neighbours | undefined
}

/**
 * Spells the letter at `index` from its neighbours. `text` is the whole input, in NFC and in its original
 * case. The second letter of a digraph can spell itself as `''`.
 */
export interface LetterRule {
  (text: string, index: number): string
  /** The rule's result between most neighbours. The engine then skips the call, which is several times as fast. */
  usual?: UsualSpelling
}

/** Takes a spelling part by part, which is much quicker than joining the parts first. */
export interface Sink {
  add(part: string): void
}

/** Spells the text from `start`, and gives the index at which it stopped. */
export type Reader = (text: string, start: number, sink: Sink) => number

/** Spells a run of letters, digits and marks, in NFC. It is at `start` in `text`, the whole input. */
export type WordRule = (word: Word, sink: Sink, text: string, start: number) => void

/**
 * How one language writes one script in ASCII. Spellings are lower case; the engine restores the case.
 * A space in a spelling is a word break.
 */
export type Romanization = LetterRomanization | WordRomanization

export interface LetterRomanization {
  /**
   * Asked once for each letter, in lower case. `undefined` leaves it to the base mapping. A plain string is by
   * far the fastest answer. A reader, for a script without case, spells the letters that follow too.
   */
  letter(letter: string): string | LetterRule | { reader: Reader } | undefined
}

export interface WordRomanization {
  /** Gets each longest run of characters whose scripts share this romanization, without invisible joiners. */
  word: WordRule
  /** Punctuation or joiners that are part of a word when they stand inside it. */
  inner?: string
}
