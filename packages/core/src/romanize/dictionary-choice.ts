import anyAscii from 'any-ascii'
import { describe } from '../errors.ts'
import { invalidOption } from '../options/check.ts'
import { languageOf } from '../options/locale.ts'
import type { Dictionary } from '../options/types.ts'
import type { Script } from '../unicode/script.ts'
import { rulingLanguage } from './language.ts'
import type { Romanization, WordRule } from './romanization.ts'
import { textOf } from './word.ts'

/** The languages that have their own reading of each script, most common first. */
const READERS: Partial<Record<Script, string[]>> = {
  han: ['zh', 'ja', 'ko'],
  hiragana: ['ja'],
  katakana: ['ja'],
  hangul: ['ko'],
  arabic: ['ar', 'fa', 'ur'],
  hebrew: ['he', 'yi'],
  devanagari: ['hi', 'mr', 'ne', 'sa'],
  bengali: ['bn', 'as'],
  thai: ['th'],
  lao: ['lo'],
  khmer: ['km'],
  myanmar: ['my'],
  tibetan: ['bo'],
}

const KANA = /[ぁ-ゖァ-ヺ]/
/** Some style guides put a space between a number and its counter. */
const NUMBER_END = /\d ?$/

function reading(dictionary: Dictionary): WordRule {
  return (word, sink, text, start) => {
    const followsNumber = NUMBER_END.test(text.slice(Math.max(start - 2, 0), start))
    const spelling: unknown =
      followsNumber && dictionary.readAfterNumber
        ? dictionary.readAfterNumber(textOf(word))
        : dictionary.read(textOf(word))
    if (typeof spelling === 'string') return sink.add(` ${anyAscii(spelling)} `)
    throw invalidOption('dictionaries', `has one whose \`read\` gave ${describe(spelling)}. Return a string.`)
  }
}

/** Japanese for a text with kana, else Chinese. */
function byKana(japanese: WordRule, chinese: WordRule): WordRule {
  // This is called for each run of a text, so cache the answer. Searching each time would take quadratic time.
  let asked = ''
  let hasKana = false
  return (word, sink, text, start) => {
    if (text !== asked) hasKana = KANA.test(text)
    asked = text
    const read = hasKana ? japanese : chinese
    read(word, sink, text, start)
  }
}

/**
 * Picks a dictionary for each script. A language that has its own reading of a script uses only its own dictionary for
 * it. Any other language uses whichever dictionary is loaded.
 */
export function chooseDictionaries(
  language: string,
  dictionaries: readonly Dictionary[],
): Partial<Record<Script, Romanization>> {
  const given = new Map(
    dictionaries.map((each) => [rulingLanguage(languageOf(each.language)), { word: reading(each) }]),
  )
  const chosen: Partial<Record<Script, Romanization>> = {}
  for (const [script, readers] of Object.entries(READERS)) {
    const reader = readers.includes(language) ? language : readers.find((each) => given.has(each))
    const romanization = given.get(reader ?? '')
    if (romanization) chosen[script as Script] = romanization
  }

  const [japanese, chinese] = [given.get('ja'), given.get('zh')]
  if (japanese && chinese && !READERS.han?.includes(language)) {
    const either = { word: byKana(japanese.word, chinese.word) }
    return { ...chosen, han: either, hiragana: either, katakana: either }
  }
  return chosen
}
