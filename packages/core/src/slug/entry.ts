import type { LetterRule, Reader } from '../romanize/romanization.ts'
import type { CodePointTable } from '../unicode/code-points.ts'
import type { Output } from './output.ts'

/** What to write for one character: by its reader, else by its rule, else its text. A space is a word break. */
export interface Entry {
  /** As `Output` numbers it. */
  script: number
  text: string
  rule: LetterRule | undefined
  reader: Reader | undefined
  /** The result is already fitted to the alphabet. */
  final: boolean
  /** The character is no part of a word, so `fallbacks` may stand in for it. */
  dropped: boolean
  /** The text has to be normalized first. */
  unstable: boolean
}

export interface EntryTable {
  /** The byte that goes between words. */
  gap: number
  entries: CodePointTable<Entry>
  write(entry: Entry, spelling: string, output: Output): void
}
