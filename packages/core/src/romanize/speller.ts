import anyAscii from 'any-ascii'
import type { Dictionary } from '../options/types.ts'
import { categoryOf } from '../unicode/category.ts'
import { codePointAt, widthOf } from '../unicode/code-points.ts'
import { isVariationSelector } from '../unicode/emoji-parts.ts'
import { type Script, scriptOf } from '../unicode/script.ts'
import type { LetterRule, Reader } from './romanization.ts'
import { LONG_VOWEL_MARK } from './scripts/kana.ts'
import { SEAM, spelledAtSeams } from './seam.ts'
import { selectRomanizations } from './select.ts'

/** How a character is written in ASCII: as fixed text, by a rule about its neighbours, or with the rest of its run. */
export interface Spelling {
  /** A change of script is a word break. Marks that any script can use have none. */
  script?: Script | undefined
  text?: string
  rule?: LetterRule
  reader?: Reader
}

export interface SpellerOptions {
  language: string | undefined
  dictionaries: readonly Dictionary[]
  /** Whether to restore case. That needs a look at the neighbours, which a slug in one case can skip. */
  keepCase: boolean
  /** Whether replacements may have put seams in the text. */
  seams: boolean
}

/** Gives the spelling of a letter, digit or mark, or `undefined` if there is no mapping for it. */
export type Speller = (codePoint: number) => Spelling | undefined

export function createSpeller({ language, dictionaries, keepCase, seams }: SpellerOptions): Speller {
  const romanizationOf = selectRomanizations(language, dictionaries)

  return (codePoint) => {
    const character = String.fromCodePoint(codePoint)
    const script = scriptOf(codePoint)
    const isMark = categoryOf(codePoint) === 'mark'
    if (isMark && (script === 'latin' || isVariationSelector(codePoint))) return { text: '' }

    const lower = character.toLowerCase()
    const own = romanizationOf(script)?.letter(lower)
    if (typeof own === 'object') return { script, reader: own.reader }
    const spelling = seams && typeof own === 'function' ? spelledAtSeams(own) : (own ?? anyAscii(character))
    if (own === undefined && spelling === '' && !isMark) return undefined
    const owner = isMark || character === LONG_VOWEL_MARK ? undefined : script
    if (keepCase && lower !== character) return { script: owner, rule: capitalized(spelling) }
    return typeof spelling === 'string'
      ? { script: owner, text: spelling }
      : { script: owner, rule: spelling }
  }
}

/** A capital that spells as several letters is `Ae` before a small letter, and `AE` elsewhere. */
function capitalized(spelling: string | LetterRule): LetterRule {
  return (text, index) => {
    const letters = typeof spelling === 'string' ? spelling : spelling(text, index)
    const end = index + widthOf(codePointAt(text, index))
    const next = String.fromCodePoint(codePointAt(text, text.charCodeAt(end) === SEAM ? end + 1 : end))
    if (next === next.toUpperCase()) return letters.toUpperCase()
    return letters.toLowerCase().replace(/[a-z]/, (first) => first.toUpperCase())
  }
}
