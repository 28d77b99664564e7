import { languageOf } from '../options/locale.ts'
import type { SlugOptions } from '../options/types.ts'
import { lacksTableFor } from '../romanize/select.ts'
import { compileCharClass } from '../rules/char-class.ts'
import { APOSTROPHES, categoryOf, isWordPart } from '../unicode/category.ts'
import { codePointAt } from '../unicode/code-points.ts'
import { startsEmoji } from '../unicode/emoji.ts'
import { isVariationSelector, KEYCAP } from '../unicode/emoji-parts.ts'
import { caseForms } from './casing.ts'

export type AlphabetOptions = Pick<
  SlugOptions,
  'locale' | 'case' | 'validChars' | 'ignoreChars' | 'separator'
> & {
  /** Keep the letters of every script. */
  native: boolean
  /** Whether the built-in mapping spells letters that the alphabet lacks. */
  romanize: boolean
  /** Keep ASCII punctuation too, so that `wordPattern` can match it. */
  punctuation: boolean
}

/** Which characters a slug may hold, and in which case. */
export interface Alphabet {
  /** Whether the case of the input can show in the slug. */
  keepsCase: boolean
  /** The character in the case that the slug allows, or `undefined` if it must be transliterated or dropped. */
  fit(character: string): string | undefined
  isIgnored(character: string): boolean
}

export function createAlphabet(options: AlphabetOptions): Alphabet {
  const { validChars, ignoreChars, separator = '-' } = options
  const language = languageOf(options.locale)
  const letterCase = options.case ?? (validChars === undefined ? 'lower' : 'keep')
  const isValid =
    validChars === undefined ? defaultValid(options) : compileCharClass('validChars', validChars)
  const isIgnored =
    ignoreChars === undefined ? isIgnoredByDefault : compileCharClass('ignoreChars', ignoreChars)
  // The default `ignoreChars` does not apply to a character that the user lists in `validChars`.
  const ignoringWins = ignoreChars !== undefined || validChars === undefined

  return {
    keepsCase: letterCase === 'keep',
    isIgnored,
    fit(character) {
      const codePoint = codePointAt(character, 0)
      // The separator's own punctuation is a word break even where it is valid, so that it is never doubled.
      if (codePoint < 0x20 || (separator.includes(character) && !isWordPart(codePoint))) return undefined
      if (ignoringWins && isIgnored(character)) return undefined
      // A change of case must not turn a letter into ASCII (`ß` into `SS`), which would skip its language's rules.
      const forms = caseForms(character, letterCase, language)
      return forms.find(
        (form) => [...form].every(isValid) && (codePoint < 0x80 || options.native || /[^\0-\x7f]/.test(form)),
      )
    },
  }
}

function defaultValid({ native, romanize, punctuation }: AlphabetOptions): (character: string) => boolean {
  return (character) => {
    const codePoint = codePointAt(character, 0)
    if (codePoint < 0x80) return isWordPart(codePoint) || (punctuation && /[!-~]/.test(character))
    const isKept = native || (romanize && lacksTableFor?.(codePoint))
    if (!isKept || codePoint === KEYCAP || isVariationSelector(codePoint)) return false
    return isWordPart(codePoint) && !startsEmoji(codePoint)
  }
}

function isIgnoredByDefault(character: string): boolean {
  return APOSTROPHES.includes(character) || categoryOf(codePointAt(character, 0)) === 'format'
}
