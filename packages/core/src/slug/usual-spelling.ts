import type { Neighbours, UsualSpelling } from '../romanize/romanization.ts'
import type { CodePointTable } from '../unicode/code-points.ts'
import type { Entry } from './entry.ts'
import { ANY_SCRIPT, LATIN } from './output.ts'

const FIRST_LETTER = 0x41
/** Vietnamese `ư`, the last letter that commonly takes a further accent. */
const LAST_LETTER = 0x1b0

/** An accent before `#` needs the slow path, because the rule for `#` looks for a letter right before it. */
const NOT_SHARP: Neighbours = { name: 'not #', has: (code) => code !== 0x23 }

function isAccent(code: number): boolean {
  return code >= 0x300 && code <= 0x36f
}

/**
 * Lets the hot loops skip a combining accent that follows a letter which is spelled the same with and without it.
 * Decomposed text, as in macOS file names and much Vietnamese, then needs no normalizing.
 */
function silentAccent(accent: number, entries: CodePointTable<Entry>): UsualSpelling {
  const spellingOf = (code: number) => {
    const { script, text, unstable } = entries.get(code)
    return script === LATIN && !unstable ? text : ''
  }
  const letters: number[] = []
  for (let letter = FIRST_LETTER; letter <= LAST_LETTER; letter++) {
    const composed = String.fromCharCode(letter, accent).normalize('NFC').charCodeAt(0)
    if (spellingOf(letter) !== '' && spellingOf(letter) === spellingOf(composed)) letters.push(letter)
  }
  const has = (code: number) => code <= LAST_LETTER && letters.includes(code)
  return { text: '', previous: { name: `letters ${letters}`, has }, next: NOT_SHARP }
}

/** The spelling that the hot loops may use for a character, with the neighbours that it needs, if there is one. */
export function usualSpelling(
  code: number,
  { script, text, rule, reader, unstable }: Entry,
  entries: CodePointTable<Entry>,
): UsualSpelling | undefined {
  if (rule || reader) return unstable ? undefined : rule?.usual
  if (unstable) return isAccent(code) && text === '' ? silentAccent(code, entries) : undefined
  // A placeholder joins whatever word it is in, which the hot loops cannot do.
  return script === ANY_SCRIPT && text.trim() !== '' ? undefined : { text }
}
