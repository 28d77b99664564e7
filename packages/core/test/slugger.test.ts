import { createSlugger } from '@permaslug/core'
import { expect, test } from 'vitest'
import { failureOf } from './support/failure.ts'

test.each([
  [{}, ['a', 'a', 'a-1', 'a'], ['a', 'a-1', 'a-1-1', 'a-2']],
  [{}, ['a-1', 'a', 'a'], ['a-1', 'a', 'a-2']],
  [{}, ['', '!', 'Section'], ['section', 'section-1', 'section-2']],
  [{}, ['constructor', 'constructor'], ['constructor', 'constructor-1']],
  [{ validChars: 'a-z_' }, ['__proto__', '__proto__'], ['__proto__', '__proto__-1']],
  [{ separator: '', case: 'upper' }, ['', 'a', 'a'], ['SECTION', 'A', 'A1']],
  [{ maxLength: 7 }, ['abc def', 'abc def'], ['abc-def', 'abc-1']],
  [{ maxLength: 7, truncate: 'char' }, ['abc def', 'abc def'], ['abc-def', 'abc-d-1']],
  [{ maxLength: 5, separator: '%20' }, ['abcde', 'abcde'], ['abcde', 'a%201']],
  [{ maxLength: 2 }, ['ab', 'ab'], ['ab', '1']],
])('with %j, %j', (options, texts, expected) => {
  expect(texts.map(createSlugger(options).slug)).toEqual(expected)
})

test('reserve, has and reset', () => {
  const { slug, reserve, has, reset } = createSlugger()
  reserve('a')
  reserve('a-1')
  expect([slug('A'), has('a'), has('a-2'), has('a-3')]).toEqual(['a-2', true, true, false])
  reset()
  expect([has('a'), slug('A'), slug('A')]).toEqual([false, 'a', 'a-1'])
})

test('it says so when maxLength leaves no room for another id', () => {
  const { slug } = createSlugger({ maxLength: 1 })
  expect(Array.from({ length: 10 }, () => slug('a')).join('')).toBe('a123456789')
  expect(failureOf(() => slug('a')).message).toMatch(/`maxLength` leaves no room/)
})

test.each([
  ['equal texts', () => 'same'],
  ['texts that are cut to one stem', (i) => `stem ${1000 + (i >> 1)}`],
])('the work for %s grows with their number, not its square', (_, textAt) => {
  let calls = 0
  const before = (text) => ++calls && text
  const { slug } = createSlugger({ maxLength: 9, before })
  expect(new Set(Array.from({ length: 1900 }, (_, i) => slug(textAt(i)))).size).toBe(1900)
  expect(calls).toBeLessThan(4 * 1900)
})
