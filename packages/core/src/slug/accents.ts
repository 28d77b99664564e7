import type { CodePointTable } from '../unicode/code-points.ts'
import { allUnits, noUnits, type UnitSet, type UsualSpelling } from '../unicode/unit-set.ts'
import { LATIN } from './output.ts'
import type { Entry } from './scan.ts'

const FIRST_LETTER = 0x41
/** Vietnamese `ư`, the last letter that commonly takes a further accent. */
const LAST_LETTER = 0x1b0
const SHARP = 0x23

let notSharp: UnitSet | undefined

export function isAccent(codePoint: number): boolean {
  return codePoint >= 0x300 && codePoint <= 0x36f
}

/**
 * Decomposed text, as in macOS file names and much Vietnamese, needs no normalizing where an accent stands alone
 * on a letter that is spelled the same with and without it.
 */
export function silentAccent(accent: number, entries: CodePointTable<Entry>): UsualSpelling {
  const spellingOf = (code: number) => {
    const { script, text, unstable } = entries.get(code)
    return script === LATIN && !unstable ? text : ''
  }
  const previous = noUnits()
  for (let letter = FIRST_LETTER; letter <= LAST_LETTER; letter++) {
    const composed = String.fromCharCode(letter, accent).normalize('NFC').charCodeAt(0)
    if (spellingOf(letter) !== '' && spellingOf(letter) === spellingOf(composed)) previous[letter] = 1
  }
  // The rule for `#` asks whether a letter stands right before it. A further accent stops the loop by itself.
  notSharp ??= allUnits().fill(0, SHARP, SHARP + 1)
  return { text: '', previous, next: notSharp }
}
