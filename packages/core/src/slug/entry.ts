import type { LetterRule, Reader } from '../romanize/romanization.ts'
import type { CodePointTable } from '../unicode/code-points.ts'
import type { Output } from './output.ts'

/** How to spell one character. `reader` is used if set, then `rule`, then `text`. A space is a word break. */
export interface Entry {
  /** The script's number, as `Output` uses it. */
  script: number
  text: string
  rule: LetterRule | undefined
  reader: Reader | undefined
  /** The result is already fitted to the alphabet. */
  final: boolean
  /** The character is not part of a word, so `fallbacks` may replace it. */
  dropped: boolean
  /** A text with this character has to be normalized first. */
  unstable: boolean
}

export interface EntryTable {
  /** The byte that goes between words. */
  gap: number
  entries: CodePointTable<Entry>
  write(entry: Entry, spelling: string, output: Output): void
}
