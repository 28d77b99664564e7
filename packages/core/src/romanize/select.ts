import anyAscii from 'any-ascii'
import type { Dictionary } from '../options/types.ts'
import { isWordPart } from '../unicode/category.ts'
import { type Script, scriptOf } from '../unicode/script.ts'
import { chooseDictionaries } from './dictionary-choice.ts'
import { rulingLanguage } from './language.ts'
import type { LetterRomanization, Romanization } from './romanization.ts'
import { readByRuns } from './runs.ts'
import { arabic } from './scripts/arabic.ts'
import { armenian } from './scripts/armenian.ts'
import { bengali } from './scripts/bengali.ts'
import { cyrillic } from './scripts/cyrillic.ts'
import { devanagari } from './scripts/devanagari.ts'
import { greek } from './scripts/greek.ts'
import { pinyin } from './scripts/han.ts'
import { hangul } from './scripts/hangul.ts'
import { hebrew } from './scripts/hebrew.ts'
import { gujarati, gurmukhi, kannada, malayalam, oriya, sinhala, tamil, telugu } from './scripts/indic.ts'
import { kana } from './scripts/kana.ts'
import { khmer } from './scripts/khmer.ts'
import { latin } from './scripts/latin.ts'
import { myanmar } from './scripts/myanmar.ts'
import { lao, thai } from './scripts/thai.ts'
import { tibetan } from './scripts/tibetan.ts'

/** Each script's rules for a language. If the language does not use the script, its most common language applies. */
const RULES: Partial<Record<Script, (language: string) => Romanization>> = {
  latin,
  greek,
  cyrillic,
  armenian: () => armenian,
  hebrew: () => hebrew,
  arabic,
  devanagari,
  bengali,
  gurmukhi,
  gujarati,
  oriya,
  tamil,
  telugu,
  kannada,
  malayalam,
  sinhala,
  thai: () => thai,
  lao: () => lao,
  tibetan: () => tibetan,
  myanmar: () => myanmar,
  khmer: () => khmer,
  hangul: () => hangul,
  hiragana: () => kana,
  katakana: () => kana,
  han: () => pinyin,
}

/** Whether a slug keeps a character because there is no table to spell it. Only the light build lacks any. */
export const lacksTableFor: ((codePoint: number) => boolean) | undefined = undefined

/** A Han character with no known reading is left out of its run, so that the `unknown` option decides on it. */
function isReadable(codePoint: number): boolean {
  return scriptOf(codePoint) !== 'han' || anyAscii(String.fromCodePoint(codePoint)) !== ''
}

/** Gives the romanization of each script, made on first use. A script with none uses the base mapping alone. */
export function selectRomanizations(
  language: string | undefined,
  dictionaries: readonly Dictionary[],
): (script: Script) => LetterRomanization | undefined {
  const ruling = rulingLanguage(language)
  const selected: { [Name in Script]?: Romanization | undefined } =
    dictionaries.length > 0 ? chooseDictionaries(ruling, dictionaries) : {}
  const select = (script: Script) => {
    selected[script] ??= RULES[script]?.(ruling)
    return selected[script]
  }
  const byRuns = new Map<Romanization, LetterRomanization>()

  return (script) => {
    const romanization = select(script)
    if (!romanization || 'letter' in romanization) return romanization
    const belongs = (codePoint: number) =>
      isWordPart(codePoint) && select(scriptOf(codePoint)) === romanization && isReadable(codePoint)
    if (!byRuns.has(romanization)) byRuns.set(romanization, readByRuns(romanization, belongs))
    return byRuns.get(romanization)
  }
}
