import type { Dictionary } from '../options/types.ts'
import type { Script } from '../unicode/script.ts'
import { chooseDictionaries } from './dictionary-choice.ts'
import { rulingLanguage } from './language.ts'
import type { Romanization } from './romanization.ts'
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

/** Each script's rules for a language. One that does not write the script gets its most-written language's. */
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

/** Gives the romanization of each script, made on first use. A script with none uses the base mapping alone. */
export function selectRomanizations(
  language: string | undefined,
  dictionaries: readonly Dictionary[],
): (script: Script) => Romanization | undefined {
  const ruling = rulingLanguage(language)
  const selected: { [Name in Script]?: Romanization | undefined } =
    dictionaries.length > 0 ? chooseDictionaries(ruling, dictionaries) : {}
  return (script) => {
    selected[script] ??= RULES[script]?.(ruling)
    return selected[script]
  }
}
