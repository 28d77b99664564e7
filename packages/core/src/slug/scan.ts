import type { LetterRule } from '../romanize/romanization.ts'
import type { Reader } from '../romanize/speller.ts'
import type { CodePointTable } from '../unicode/code-points.ts'
import type { Script } from '../unicode/script.ts'
import { borrowUnits, grow, returnUnits, unitsToString } from './units.ts'

/** What an ASCII table says of a character. Any greater value is the character to write. */
export const BREAK = 0
export const IGNORE = 1
export const LOOK_UP = 2

const SPACE = 0x20

/** What to write for one character: by its reader, else by its rule, else its text. A space is a word break. */
export interface Entry {
  script: Script | undefined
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

export interface ScanTable {
  /** The code unit that goes between words. */
  gap: number
  /** For ASCII in the input. */
  ascii: Uint8Array
  /** For ASCII in a spelling. */
  spelled: Uint8Array
  entries: CodePointTable<Entry>
  normalize(text: string): string
}

function endWord(units: Uint16Array, length: number, gap: number): number {
  if (length === 0 || units[length - 1] === gap) return length
  units[length] = gap
  return length + 1
}

/** The engine: one pass from text to its words, with one gap between them and none at the ends. */
export function scan(text: string, table: ScanTable, isNormal = false): string {
  const { gap, ascii, spelled, entries } = table
  let units = borrowUnits(text.length)
  let length = 0
  let script: Script = 'latin'

  for (let i = 0; i < text.length; ) {
    const code = text.charCodeAt(i)
    const unit = code < 0x80 ? (ascii[code] as number) : LOOK_UP
    if (unit !== LOOK_UP) {
      if (unit > LOOK_UP) {
        if (script !== 'latin') length = endWord(units, length, gap)
        script = 'latin'
        units[length++] = unit
      } else if (unit === BREAK) length = endWord(units, length, gap)
      i++
      continue
    }

    const codePoint = code < 0xd800 ? code : (text.codePointAt(i) as number)
    const entry = entries.get(codePoint)
    if (entry.unstable && !isNormal) {
      // Most text is normal already, so it is only normalized, and read again, on a sign that it may not be.
      returnUnits(units)
      return scan(table.normalize(text), table, true)
    }
    if (entry.script !== script && entry.script !== undefined) {
      length = endWord(units, length, gap)
      script = entry.script
    }

    let spelling = entry.text
    if (entry.reader !== undefined) ({ spelling, end: i } = entry.reader(text, i))
    else {
      if (entry.rule !== undefined) spelling = entry.rule(text, i)
      i += codePoint > 0xffff ? 2 : 1
    }

    // Room for this spelling, the gap of a change of script, and the rest of the text if it is ASCII.
    const needed = length + spelling.length + 2 + text.length - i
    if (needed > units.length) units = grow(units, needed)
    for (let j = 0; j < spelling.length; j++) {
      const letter = spelling.charCodeAt(j)
      const fitted =
        letter === SPACE ? BREAK : letter >= 0x80 || entry.final ? letter : (spelled[letter] as number)
      if (fitted > LOOK_UP) units[length++] = fitted
      else if (fitted === BREAK) length = endWord(units, length, gap)
    }
  }

  if (length > 0 && units[length - 1] === gap) length--
  const result = unitsToString(units, length)
  returnUnits(units)
  return result
}
