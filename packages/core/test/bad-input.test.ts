import * as core from '@permaslug/core'
import { github, sindresorhus } from '@permaslug/core/presets'
import { describe, expect, test } from 'vitest'
import { failureOf } from './support/failure.ts'

const { createSlugger, createSlugify, slugify, slugifyAll, slugifyInto, transliterate, transliterateInto } =
  core

const TAKING_TEXT = Object.entries({
  slugify,
  transliterate,
  github,
  sindresorhus,
  compiled: createSlugify(),
  slugifyAll: (text) => slugifyAll([text]),
  slugifyInto: (text) => slugifyInto(text, new Uint8Array(8)),
  transliterateInto: (text) => transliterateInto(text, new Uint8Array(8)),
  slug: createSlugger().slug,
  reserve: createSlugger().reserve,
})

describe.each(TAKING_TEXT)('%s', (_, call) => {
  test('refuses a text that is no string', () => {
    for (const value of [undefined, null, 1, 1n, ['a'], Symbol('a'), Object.create(null)]) {
      const error = failureOf(() => call(value))
      expect(error.code).toBe('invalid-input')
      expect(error.message).toContain('must be a string')
    }
  })

  test('refuses a text over the limit', () => {
    const error = failureOf(() => call('a'.repeat(50_000_001)))
    expect(error.code).toBe('input-too-large')
    expect(error.message).toContain('50000000')
  })
})

test('a text at the limit is taken', () => {
  expect(slugify('A'.repeat(50_000_000))).toHaveLength(50_000_000)
})

test('a result over the limit is refused', () => {
  const long = 'x'.repeat(1_000_000)
  for (const call of [
    () => slugify('a '.repeat(400), { separator: long }),
    () => slugify('a'.repeat(600), { replacements: { a: long } }),
    () => slugify('a'.repeat(600), { replacements: [[/a/, long]] }),
    () => transliterate('\u0378'.repeat(400), { unknown: 'replace', placeholder: long }),
  ]) {
    expect(failureOf(call).code).toBe('input-too-large')
  }
})

test.each([
  ['one letter', 'é', 'e'],
  ['marks out of order', '\u0301\u0323', ''],
  ['half-width marks', '\uff9e\u0323', ''],
  ['joined emoji', '👩\u200d', ''],
  ['ligatures', 'ﬁ', 'fi'],
  ['lone surrogates', '\ud800', ''],
])('a long run of %s', (_, unit, spelling) => {
  expect(slugify(`a${unit.repeat(200_000)}`) === `a${spelling.repeat(200_000)}`).toBe(true)
})

test.each([
  [null, 'must be an object, not null'],
  ['_', 'must be an object, not "_"'],
  [[], 'must be an object, not a list'],
  [{ seperator: '_' }, 'Did you mean `separator`?'],
  [{ max_length: 1 }, 'Did you mean `maxLength`?'],
  [{ lower: true }, 'Did you mean `case`?'],
  [{ colour: 1 }, 'Unknown option `colour`. The options are locale,'],
  [JSON.parse('{"__proto__": {}}'), 'Unknown option `__proto__`'],
  [{ toString: 1 }, 'Unknown option `toString`'],
  [{ separator: 1 }, '`separator` must be a string, but it is 1'],
  [{ case: 'title' }, '`case` must be "lower" or "upper" or "keep"'],
  [{ maxLength: -1 }, '`maxLength` must be a whole number, 0 or more, but it is -1'],
  [{ maxLength: 1.5 }, '`maxLength`'],
  [{ maxLength: Number.NaN }, '`maxLength`'],
  [{ locale: 'english' }, '`locale` must be a language tag'],
  [{ locale: 'de-' }, '`locale`'],
  [{ locale: '' }, '`locale`'],
  [{ stopwords: 'the' }, '`stopwords` must be a list of strings'],
  [{ stopwords: new Array(1) }, '`stopwords` must be a list of strings'],
  [{ dictionaries: ['ja'] }, '`dictionaries`'],
  [{ dictionaries: [Promise.resolve()] }, 'await japanese()'],
  [{ validChars: '' }, '`validChars`'],
  [{ validChars: '[a-z]' }, 'Leave out the outer brackets'],
  [{ validChars: 'z-a' }, '`validChars` is not a character class'],
  [{ ignoreChars: '\\p{Klingon}' }, '`ignoreChars` is not a character class'],
  [{ ignoreChars: 'a\\' }, 'ends in a backslash'],
  [{ wordPattern: '(' }, '`wordPattern` is not a regular expression'],
  [{ replacements: /a/ }, '`replacements` must be a map'],
  [{ replacements: new Date(0) }, '`replacements` must be a map'],
  [{ replacements: ['a', 'b'] }, 'needs [from, to] as rule 1'],
  [{ replacements: new Array(1) }, 'needs [from, to] as rule 1'],
  [{ replacements: { '': 'a' } }, 'needs [from, to] as rule 1'],
  [{ fallbacks: { a: 1 } }, '`fallbacks` must replace "a" with a string'],
  [{ replacements: 'a b' }, 'a rule without `>`'],
  [{ replacements: '> b' }, 'nothing before `>`'],
  [{ replacements: 'a > b c > d' }, 'a second `>` in one rule at offset 8'],
  [{ replacements: '# note\na > b' }, 'lacks a `;`'],
  [{ replacements: "'a > b" }, 'a quote that is never closed'],
  [{ replacements: '\\u12 > b' }, 'a malformed escape'],
  [{ replacements: '\\u{110000} > b' }, 'beyond Unicode'],
  ...[':: Latin-ASCII;', '[abc] > x', 'a { b > c', '$x = a', 'a <> b', 'a+ > b', '^a > b'].map((rules) => [
    { replacements: rules },
    'ICU syntax that is not supported',
  ]),
])('the options %j are refused before any text is seen', (options, message) => {
  const error = failureOf(() => createSlugify(options))
  expect(error.code).toBe('invalid-option')
  expect(error.message).toContain(message)
})

test.each([
  ['before', { before: () => 1 }],
  ['transliterate', { transliterate: () => undefined }],
  ['after', { after: (words) => words.join() }],
])('a wrong result of `%s` names it', (name, options) => {
  expect(failureOf(() => slugify('a', options)).message).toContain(`\`${name}\` must return`)
})

test('a strict error points into the text as it was given, and spoils no later slug', () => {
  const error = failureOf(() => slugify('&eacute; ﬁ \u0378', { unknown: 'strict' }))
  expect(error).toMatchObject({ code: 'unknown-character', character: '\u0378', offset: 11 })
  expect(slugify('a b', { unknown: 'strict' })).toBe('a-b')
})

test('a list or a target of the wrong kind is named', () => {
  expect(failureOf(() => slugifyAll('abc')).message).toContain('must be a list of strings')
  expect(failureOf(() => slugifyAll(['a', 1])).message).toContain('Item 1')
  for (const target of [undefined, [], new Uint16Array(8), new ArrayBuffer(8)]) {
    expect(failureOf(() => slugifyInto('a', target)).message).toContain('must be a Uint8Array')
  }
})
