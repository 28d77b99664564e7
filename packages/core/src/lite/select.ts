import { invalidOption } from '../options/check.ts'
import { rulingLanguage } from '../romanize/language.ts'
import type { LetterRomanization } from '../romanize/romanization.ts'
import { cyrillic } from '../romanize/scripts/cyrillic.ts'
import { greek } from '../romanize/scripts/greek.ts'
import { latin } from '../romanize/scripts/latin.ts'
import type * as Full from '../romanize/select.ts'
import { categoryOf } from '../unicode/category.ts'
import { type Script, scriptOf } from '../unicode/script.ts'
import baseSpelling from './base-mapping.ts'

const RULES: Partial<Record<Script, (language: string) => LetterRomanization>> = { latin, greek, cyrillic }

export const selectRomanizations: typeof Full.selectRomanizations = (language, dictionaries) => {
  if (dictionaries.length > 0) throw invalidOption('dictionaries', 'needs the full entry, `permaslug`.')
  return (script) => RULES[script]?.(rulingLanguage(language))
}

/** A styled letter such as `𝒔` counts as its plain form. */
export const lacksTableFor: typeof Full.lacksTableFor = (codePoint) => {
  const [letter = ''] = String.fromCodePoint(codePoint).normalize('NFKC').toLowerCase()
  const code = letter.codePointAt(0) as number
  const rules = RULES[scriptOf(code)]?.('')
  if (!rules) return true
  const isLetter = categoryOf(code) === 'letter'
  return isLetter && rules.letter(letter) === undefined && baseSpelling(letter) === ''
}
