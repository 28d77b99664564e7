import { describe } from '../errors.ts'
import { checkedCopy, invalidOption, strings } from '../options/check.ts'
import { SLUG_SCHEMA } from '../options/schema.ts'
import type { SlugOptions } from '../options/types.ts'
import { checkText } from '../text/input.ts'
import { compileReader } from './reader.ts'
import { compileStopwords, type WordStep } from './stopwords.ts'
import { joinWithin } from './truncate.ts'

/** Compiled options. The argument `maxLength` overrides the option, to leave room for a suffix. */
export type Pipeline = (text: string, maxLength?: number) => string

/** Several times as fast as `split` on a short string that was just made. */
function wordsIn(gapped: string, gap: string): string[] {
  const words: string[] = []
  for (let start = 0; start < gapped.length; ) {
    const found = gapped.indexOf(gap, start)
    const end = found < 0 ? gapped.length : found
    words.push(gapped.slice(start, end))
    start = end + 1
  }
  return words
}

function checkedAfter(after: WordStep): WordStep {
  return (words) => {
    const result = after(words)
    if (strings.test(result)) return result.filter((word) => word !== '')
    throw invalidOption('after', `must return a list of strings, but it returned ${describe(result)}.`)
  }
}

function compileWordSteps(options: SlugOptions, gap: string): WordStep[] {
  const steps: WordStep[] = []
  if (options.stopwords?.length) {
    const emoji = options.emoji === 'name' ? 'name' : 'drop'
    const read = compileReader({ ...options, emoji, before: undefined, wordPattern: undefined }, gap)
    const isOneCase =
      options.case !== 'keep' && options.validChars === undefined && options.transliterate !== false
    steps.push(compileStopwords(options.stopwords, (stopword) => wordsIn(read(stopword), gap), isOneCase))
  }
  if (options.after) steps.push(checkedAfter(options.after))
  return steps
}

export function compilePipeline(given: SlugOptions): Pipeline {
  const options = checkedCopy(given, SLUG_SCHEMA)
  const { separator = '-', truncate = 'word', maxLength: limit = Infinity } = options
  // The scan writes the separator itself if it is one ASCII sign. Any other separator is put in afterwards.
  const gap = /^[ -/:-@[-`{-~]$/.test(separator) ? separator : ' '
  const read = compileReader(options, gap)
  const wordSteps = compileWordSteps(options, gap)
  const isDirect = gap === separator && wordSteps.length === 0

  const finish = (gapped: string, maxLength: number) => {
    let words = wordsIn(gapped, gap)
    for (const step of wordSteps) words = step(words)
    return joinWithin(words, separator, maxLength, truncate)
  }

  return (text, maxLength = limit) => {
    checkText(text)
    const gapped = read(text)
    return isDirect && gapped.length <= maxLength ? gapped : finish(gapped, maxLength)
  }
}
