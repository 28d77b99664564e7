/**
 * Spells the letter at `index` from its neighbours. `text` is the whole input, in NFC and in its original
 * case. The second letter of a digraph can spell itself as `''`.
 */
export type LetterRule = (text: string, index: number) => string

/** Spells a run of letters, digits and marks. `text` is the whole input, for rules that need a wider look. */
export type WordRule = (word: string, text: string) => string

/**
 * How one language writes one script in ASCII. Spellings are lower case; the engine restores the case.
 * A space in a spelling is a word break.
 */
export type Romanization =
  | {
      /** Asked once for each letter, in lower case. `undefined` leaves it to the base mapping. */
      letter(letter: string): string | LetterRule | undefined
    }
  | {
      /** Gets each longest run of characters whose scripts share this romanization, with any joiners inside. */
      word: WordRule
    }

/** Word readings for a language that rules cannot read. */
export interface Dictionary {
  /** The language that it reads, such as `ja`. */
  readonly language: string
  /** Spells a run of that language's characters in ASCII, with spaces between words. */
  read(text: string): string
}
