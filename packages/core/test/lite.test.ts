import * as full from '@permaslug/core'
import { createSlugger, slugify } from '@permaslug/core/lite'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { headingsOf } from '../../../bench/corpus.ts'
import cases from './fixtures/slugs.json'
import { anyOptions, anyText, RUN } from './support/arbitraries.ts'
import { failureOf } from './support/failure.ts'

const NEEDS_TABLES = /[^\0-\u052f\u1e00-\u206f™𝐀-𝟿]/u

describe('gives the full engine’s slug', () => {
  const languages =
    'az-Latn be bg ca cs da de-1996 el-monoton el-polyton es fr ha hu is kk mk mn-Cyrl pl ro ru sr-Cyrl tr tt uk vi'

  test.each(languages.split(' '))('for the declaration in %s', (language) => {
    const texts = headingsOf(language).flatMap((text) => [text, text.toUpperCase().normalize('NFD')])
    for (const options of [{ locale: language }, { case: 'keep' }])
      expect(texts.map((text) => slugify(text, options))).toEqual(full.slugifyAll(texts, options))
  })

  test.each(cases.filter(({ text, call }) => !call && !NEEDS_TABLES.test(text)))(
    'for $text with $options',
    ({ text, options, expected }) => expect(slugify(text, options)).toBe(expected),
  )

  test('with any options', () => {
    const parts = [...'aZé ßŒ1жЩёйьΣύπ&+#.-’\u0301\u00ad½ﬁ®', '&amp;', '&#x41;', '&Uuml;', '👍🏽', 'the ']
    const texts = fc.string({ unit: fc.constantFrom(...parts) }).map((text) => `a${text}`)
    // Where a locale's word for `&` is in another script, that is kept too.
    const locales = fc.constantFrom(undefined, 'de', 'tr', 'fr', 'ru', 'uk', 'el', 'grc')
    const property = fc.property(texts, anyOptions, locales, (text, random, locale) => {
      const options = { ...random, locale, emoji: 'drop' }
      expect(slugify(text, options)).toBe(full.slugify(text, options))
    })
    fc.assert(property, RUN)
  })
})

test.each('ar fa he hi ta th my zh ja ko hy ka am'.split(' '))('keeps the script of %s', (locale) => {
  const texts = headingsOf(locale)
  expect(texts.map((text) => slugify(text, { locale }))).toEqual(
    full.slugifyAll(texts, { locale, transliterate: false }),
  )
})

test('spells what it can beside what it keeps', () => {
  expect(slugify('Größe 北京 Привет ɮ 🎉', { locale: 'de' })).toBe('groesse-北京-privet-ɮ')
})

test('a text with a letter never gives an empty slug', () => {
  expect(['ь', 'ℹ️', '𓀀'].map(slugify)).toEqual(['ь', 'i', '𓀀'])
  const texts = anyText.filter((text) => /[^\P{L}ʻʼ]/u.test(text.replace(/&.*;/gs, '')))
  fc.assert(
    fc.property(texts, (text) => slugify(text) !== ''),
    RUN,
  )
})

test('has no names for emoji, and leaves a rare character reference as it is', () => {
  expect(slugify('🎉')).toBe('')
  expect(createSlugger().slug('🎉')).toBe('section')
  expect(slugify('a&nbsp;b &#0;&#x110000; &hearts;', { symbols: false })).toBe('a-b-hearts')
})

test('refuses a dictionary, with the full entry’s error class', () => {
  const error = failureOf(() => slugify('a', { dictionaries: [{ language: 'ja', read: String }] }))
  expect(error).toBeInstanceOf(full.PermaslugError)
  expect(error.message).toBe('Option `dictionaries` needs the full entry, `permaslug`.')
})
