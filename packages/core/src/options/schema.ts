import {
  aBoolean,
  aFunction,
  aString,
  type Expectation,
  either,
  integerFrom,
  isRecord,
  listOf,
  oneOf,
  type Schema,
  strings,
} from './check.ts'
import { aLocale } from './locale.ts'
import { isData } from './memoize.ts'
import type { SlugOptions, TransliterateOptions } from './types.ts'

const replacements: Expectation = {
  expected: 'a map, a list of [from, to] pairs, or rule text such as "a > b; c > d"',
  test: (value) => typeof value === 'string' || isData(value),
}

const dictionary: Expectation = {
  expected: 'dictionaries, such as [await japanese()]',
  test: (value) => isRecord(value) && typeof value.language === 'string' && typeof value.read === 'function',
}

const aLength = integerFrom(0)

export const TRANSLITERATE_SCHEMA: Schema<TransliterateOptions> = {
  locale: aLocale,
  replacements,
  fallbacks: replacements,
  emoji: oneOf('auto', 'name', 'drop'),
  unknown: oneOf('ignore', 'strict', 'replace', 'preserve'),
  placeholder: aString,
  dictionaries: listOf(dictionary),
}

export const SLUG_SCHEMA: Schema<SlugOptions> = {
  ...TRANSLITERATE_SCHEMA,
  separator: aString,
  case: oneOf('lower', 'upper', 'keep'),
  transliterate: either(aBoolean, aFunction),
  validChars: {
    expected: 'a character class such as "a-z0-9"',
    test: (value) => typeof value === 'string' && value !== '',
  },
  ignoreChars: aString,
  symbols: either(aBoolean, oneOf('all')),
  entities: aBoolean,
  decamelize: aBoolean,
  stopwords: strings,
  wordPattern: either(aString, { expected: 'a RegExp', test: (value) => value instanceof RegExp }),
  maxLength: { ...aLength, test: (value) => value === Infinity || aLength.test(value) },
  truncate: oneOf('word', 'char'),
  before: aFunction,
  after: aFunction,
}
