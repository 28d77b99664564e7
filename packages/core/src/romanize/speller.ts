import anyAscii from 'any-ascii'
import { categoryOf, isWordPart } from '../unicode/category.ts'
import { CodePointTable, codePointAt, widthOf } from '../unicode/code-points.ts'
import { isVariationSelector } from '../unicode/emoji.ts'
import { type Script, scriptOf } from '../unicode/script.ts'
import type { Dictionary, LetterRule, WordRule } from './romanization.ts'
import { selectRomanizations } from './select.ts'

/** Reads from `start`, and says where it stopped. */
export type Reader = (text: string, start: number) => { spelling: string; end: number }

/** How a character is written in ASCII: at once, by its neighbours, or with the rest of its run. */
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
  /** Restoring case needs a look at the neighbours, which a slug in one case can skip. */
  keepCase: boolean
}

/** Gives the spelling of a letter, digit or mark, or `undefined` if there is no mapping for it. */
export type Speller = (codePoint: number) => Spelling | undefined

export function createSpeller({ language, dictionaries, keepCase }: SpellerOptions): Speller {
  const romanizations = selectRomanizations(language, dictionaries)
  const readers = new Map<WordRule, Reader>()

  return (codePoint) => {
    const character = String.fromCodePoint(codePoint)
    const script = scriptOf(codePoint)
    const isMark = categoryOf(codePoint) === 'mark'
    if (isMark && (script === 'latin' || isVariationSelector(codePoint))) return { text: '' }

    const romanization = romanizations[script]
    if (romanization && 'word' in romanization) {
      const reader =
        readers.get(romanization.word) ??
        runReader(
          romanization.word,
          (next) => isWordPart(next) && romanizations[scriptOf(next)] === romanization,
        )
      readers.set(romanization.word, reader)
      return { script, reader }
    }

    const lower = character.toLowerCase()
    const own = romanization?.letter(lower)
    const spelling = own ?? anyAscii(character)
    if (own === undefined && spelling === '' && !isMark) return undefined
    const owner = isMark ? undefined : script
    if (keepCase && lower !== character) return { script: owner, rule: capitalized(spelling) }
    return typeof spelling === 'string'
      ? { script: owner, text: spelling }
      : { script: owner, rule: spelling }
  }
}

function runReader(spell: WordRule, belongs: (codePoint: number) => boolean): Reader {
  const members = new CodePointTable(
    (codePoint) => codePoint === 0x200c || codePoint === 0x200d || (codePoint >= 0x80 && belongs(codePoint)),
  )
  return (text, start) => {
    let end = start
    while (end < text.length && members.get(codePointAt(text, end))) end += widthOf(codePointAt(text, end))
    return { spelling: spell(text.slice(start, end), text), end }
  }
}

/** A capital that spells as several letters is `Ae` before a small letter, and `AE` elsewhere. */
function capitalized(spelling: string | LetterRule): LetterRule {
  return (text, index) => {
    const letters = typeof spelling === 'string' ? spelling : spelling(text, index)
    const next = String.fromCodePoint(codePointAt(text, index + widthOf(codePointAt(text, index))))
    if (next === next.toUpperCase()) return letters.toUpperCase()
    return letters.toLowerCase().replace(/[a-z]/, (first) => first.toUpperCase())
  }
}
