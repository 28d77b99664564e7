import { slugify } from '@permaslug/core'
import { github, sindresorhus } from '@permaslug/core/presets'
import theirs from '@sindresorhus/slugify'
import { expect, test } from 'vitest'
import { headingsOf } from '../../../bench/corpus.ts'

test.each([
  ['camel case is one word', 'iPhone', 'iphone', 'i-phone'],
  ['German spellings need the locale', 'Ångström Gözlük', 'angstrom-gozluk', 'angstroem-goezluek'],
  ['a capital that spells as two letters splits no word', 'Œuvre Þór', 'oeuvre-thor', 'o-euvre-t-hor'],
  ['no apostrophe breaks a word', "rock'n'roll we're", 'rocknroll-were', 'rock-n-roll-we-re'],
  ['nor does a soft hyphen', 'co\u00adop', 'coop', 'co-op'],
  ['language names stay apart', 'C++ C#', 'c-plus-plus-c-sharp', 'c-c'],
  ['emoji beside words are dropped', 'I ♥ 🦄 dogs', 'i-dogs', 'i-love-unicorn-dogs'],
  ['any emoji alone is named', '🎉', 'party-popper', ''],
  ['symbols are not letters', '5 €', '5', '5-e'],
  ['entities are decoded', 'caf&eacute;', 'cafe', 'caf-and-eacute'],
  ['compatibility forms are folded', 'ﬁne x²', 'fine-x2', 'ne-x'],
  ['no letter is lost', 'Ŋa', 'nga', 'a'],
  ['the schwa is an e', 'Əli', 'eli', 'ali'],
])('on purpose: %s', (_, text, ours, other) => {
  expect([slugify(text), theirs(text)]).toEqual([ours, other])
  expect(ours).not.toBe(other)
})

/** Text that shows one of the differences above. */
const DIFFERENT = /\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}|['’]|[äöü]/u

test.each(['en', 'fr', 'es', 'it', 'pl', 'cs', 'ro', 'vi', 'tr'])(
  'otherwise the slugs of %s text agree',
  (language) => {
    const texts = headingsOf(language).filter((text) => !DIFFERENT.test(text) && !/[ÄÖÜ]/.test(text))
    expect(texts.length).toBeGreaterThan(50)
    expect(texts.map((text) => slugify(text))).toEqual(texts.map((text) => theirs(text)))
  },
)

test('the presets are the libraries themselves, and can be passed to map', () => {
  expect(['fooBar Ü', 'A & B'].map(sindresorhus)).toEqual(['foo-bar-ue', 'a-and-b'])
  expect(['fooBar Ü', 'A & B'].map(github)).toEqual(['foobar-ü', 'a--b'])
})
