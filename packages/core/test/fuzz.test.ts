import { PermaslugError, slugify, transliterate } from '@permaslug/core'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { anyText, RUN } from './support/arbitraries.ts'

const soup = (tokens) => fc.string({ unit: fc.constantFrom(...tokens), maxLength: 8 })

const ruleText = soup([
  ..."ab >>;;'\\\n→[]{}$|<=*+^:#é🎉",
  ...['\ud83d', ' > ', "''", '::', '\\u', '\\u0041', '\\u{1F389}', '\\u{110000}', '\\U0001F389', '$&'],
])
const charClass = soup([
  ...'azAZ09--^\\[]{}& /.é🎉\n\0',
  ...[
    '\ud83d',
    '\\p',
    '\\p{L}',
    '\\P{Greek}',
    '\\p{Nope}',
    '\\pL',
    '\\w',
    '\\x{',
    '\\x41',
    '\\u',
    '\\c',
    '\\-',
  ],
])

/** Bad syntax must be refused by name, and anything else must work. Gives the share that worked. */
function fuzz(option, sources) {
  let accepted = 0
  const property = fc.property(sources, anyText, (source, text) => {
    try {
      expect(slugify(text, { [option]: source })).not.toMatch(/^-|--|-$/)
      accepted++
    } catch (error) {
      if (!(error instanceof PermaslugError)) throw error
      expect(error.message).toContain(`\`${option}\``)
    }
  })
  fc.assert(property, RUN)
  return accepted / RUN.numRuns
}

test.each([
  ['replacements', ruleText],
  ['fallbacks', ruleText],
  ['validChars', charClass],
  ['ignoreChars', charClass],
  ['wordPattern', charClass],
])('random `%s` work or are refused by name', (option, sources) => {
  const share = fuzz(option, sources)
  expect(share).toBeGreaterThan(0.05)
  expect(share).toBeLessThan(0.95)
})

const literal = fc.string({
  unit: fc.oneof(fc.constantFrom(...">;'\\ \n[$"), fc.string({ unit: 'binary', minLength: 1, maxLength: 1 })),
  minLength: 1,
})
const quoted = (text) => text.replace(/[^']+|'/g, (part) => (part === "'" ? "\\'" : `'${part}'`))
const escaped = (text) =>
  text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)

test('any pair can be written as rule text, quoted or escaped', () => {
  const property = fc.property(literal, literal, fc.constantFrom(quoted, escaped), (from, to, write) => {
    const replaced = (replacements) => transliterate(`<${from}>`, { replacements, unknown: 'preserve' })
    expect(replaced(` ${write(from)} > ${write(to)} ;`)).toBe(replaced([[from, to]]))
  })
  fc.assert(property, RUN)
})

test('any ASCII punctuation can be listed in a class behind a backslash', () => {
  for (const character of '!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~') {
    const options = { validChars: `\\${character}ab`, separator: ' ' }
    expect(slugify(`a${character}b`, options)).toBe(`a${character}b`)
  }
})
