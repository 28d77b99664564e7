import { decodeHTMLStrict } from 'entities/decode'
import { describe } from '../errors.ts'
import { checkText } from '../input.ts'
import { checkedCallback, checkedCopy, invalidOption, strings } from '../options/check.ts'
import { memoize } from '../options/memoize.ts'
import { SLUG_SCHEMA } from '../options/schema.ts'
import type { SlugOptions } from '../options/types.ts'
import { compileFallbacks, compileReplacements, inSequence, type TextStep } from '../rules/replacements.ts'
import { toNfc } from '../unicode/normalize.ts'
import { locateIn } from '../unknown.ts'
import { CharacterTable, type TableOptions } from './character-table.ts'
import { decamelize } from './decamelize.ts'
import { scan } from './scan.ts'
import { compileStopwords, type WordStep } from './stopwords.ts'
import { joinWithin } from './truncate.ts'
import { compileWordPattern } from './word-pattern.ts'

/** Compiled options. `maxLength` stands in for the option of that name, to leave room for a suffix. */
export type Pipeline = (text: string, maxLength?: number) => string

const tableFor = memoize((options: TableOptions) => new CharacterTable(options))

function tableOptions(options: SlugOptions, gap: string, nameEmoji: boolean): TableOptions {
  const { locale, validChars, ignoreChars, separator, symbols, unknown, placeholder, dictionaries } = options
  const { transliterate = true } = options
  const mode = { native: transliterate === false, romanize: transliterate === true, punctuation: false }
  const alphabet = { locale, case: options.case, validChars, ignoreChars, separator }
  return { ...alphabet, ...mode, symbols, unknown, placeholder, dictionaries, nameEmoji, gap }
}

/** Text to its words with gaps between them. A word pattern sits between a scan that spells and one that cases. */
function compileScan(options: SlugOptions, gap: string, nameEmoji: boolean): TextStep {
  const settings = tableOptions(options, gap, nameEmoji)
  const table = tableFor(settings)
  let read: TextStep = (text) => scan(text, table)
  if (options.wordPattern !== undefined) {
    const match = compileWordPattern(options.wordPattern)
    const spelling = tableFor({ ...settings, punctuation: true, case: 'keep', separator: ' ', gap: ' ' })
    const casing = tableFor({ ...settings, punctuation: true, symbols: false })
    read = (text) => scan(match(scan(text, spelling)), casing)
  }
  if (options.fallbacks === undefined) return read
  const fallbacks = compileFallbacks(options.fallbacks, (text, index) => table.isDropped(text, index))
  return (text) => read(fallbacks(text))
}

function textSteps(options: SlugOptions): TextStep[] {
  const { before, entities = true, replacements, transliterate } = options
  const steps: TextStep[] = []
  if (before) steps.push(checkedCallback('before', before))
  if (entities) steps.push(decodeEntities)
  if (replacements !== undefined) steps.push(compileReplacements(replacements))
  if (options.decamelize) steps.push(decamelize)
  if (typeof transliterate === 'function') steps.push(toNfc, checkedCallback('transliterate', transliterate))
  return steps
}

function decodeEntities(text: string): string {
  return text.includes('&') ? decodeHTMLStrict(text) : text
}

/** Text to gapped words: the text steps, then the scan, once more with emoji named if nothing was left. */
function compileReader(options: SlugOptions, gap: string): TextStep {
  const { emoji = 'auto' } = options
  const prepare = inSequence(textSteps(options))
  const read = compileScan(options, gap, emoji === 'name')
  // Casing and dropped characters can leave kept letters and marks that compose.
  const keepsMarks = options.transliterate === false || options.validChars !== undefined
  let readEmoji: TextStep | undefined
  return (source) => {
    const text = prepare(source)
    const words = read(text)
    if (words !== '' || emoji !== 'auto') return keepsMarks ? toNfc(words) : words
    readEmoji ??= compileScan(options, gap, true)
    return readEmoji(text)
  }
}

function checkedAfter(after: WordStep): WordStep {
  return (words) => {
    const result = after(words)
    if (strings.test(result)) return result.filter((word) => word !== '')
    throw invalidOption('after', `must return a list of strings, but it returned ${describe(result)}.`)
  }
}

function locatingErrors(read: TextStep): TextStep {
  return (text) => {
    try {
      return read(text)
    } catch (error) {
      throw locateIn(error, text, 0)
    }
  }
}

export function compilePipeline(given: SlugOptions): Pipeline {
  const options = checkedCopy(given, SLUG_SCHEMA)
  const { separator = '-', stopwords, after, truncate = 'word', maxLength: limit = Infinity } = options
  // The scan writes a separator itself if it can be told from the words; any other is put in afterwards.
  const gap = /^[ -/:-@[-`{-~]$/.test(separator) ? separator : ' '
  const plain = compileReader(options, gap)
  const read = options.unknown === 'strict' ? locatingErrors(plain) : plain
  const split = (gapped: string) => (gapped === '' ? [] : gapped.split(gap))

  const wordSteps: WordStep[] = []
  if (stopwords?.length) {
    const emoji = options.emoji === 'name' ? 'name' : 'drop'
    const readStopword = compileReader({ ...options, emoji, before: undefined, wordPattern: undefined }, gap)
    wordSteps.push(compileStopwords(stopwords, (stopword) => split(readStopword(stopword))))
  }
  if (after) wordSteps.push(checkedAfter(after))
  const isDirect = gap === separator && wordSteps.length === 0

  const finish = (gapped: string, maxLength: number) => {
    let words = split(gapped)
    for (const step of wordSteps) words = step(words)
    return joinWithin(words, separator, maxLength, truncate)
  }

  return (text, maxLength = limit) => {
    checkText(text)
    const gapped = read(text)
    return isDirect && gapped.length <= maxLength ? gapped : finish(gapped, maxLength)
  }
}
