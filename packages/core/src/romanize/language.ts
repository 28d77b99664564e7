import { spellings } from './spellings.ts'

/** Old codes, and varieties that are written by the rules of another language. */
const ALIASES = spellings(`
  [iw]=he [in]=id [ji]=yi [mo]=ro [tl]=fil [nb]=no [nn]=no [gsw]=de [sh]=hr [bs]=hr [cnr]=sr [prs]=fa
  [cmn]=zh [yue]=zh [wuu]=zh [nan]=zh [hak]=zh [lzh]=zh`)

/** The language whose rules apply: `he` for `iw`, `no` for `nb`. */
export function rulingLanguage(language: string | undefined): string {
  return language === undefined ? '' : (ALIASES(language) ?? language)
}
