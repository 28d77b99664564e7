import { createSlugger, createSlugify, slugify, slugifyInto, transliterate } from '@permaslug/core'
import * as fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { anyOptions, anyText, asciiOptions, RUN, transliterateOptions } from './support/arbitraries.ts'
import { cut, streamed } from './support/stream.ts'

const check = (...args) => fc.assert(fc.property(...args), RUN)

describe('the default slug', () => {
  test('is lower-case ASCII words with one hyphen between them, for any string', () => {
    check(anyText, (text) => void expect(slugify(text)).toMatch(/^([a-z0-9]+(-[a-z0-9]+)*)?$/))
  })

  test('is its own slug', () => {
    check(anyText, (text) => void expect(slugify(slugify(text))).toBe(slugify(text)))
  })

  test('is the same for NFC and NFD', () => {
    check(anyText, (text) => {
      expect(slugify(text.normalize('NFD'))).toBe(slugify(text.normalize('NFC')))
      expect(slugify(text)).toBe(slugify(text.normalize('NFC')))
    })
  })

  test('does not depend on where the text stands in a longer one', () => {
    check(anyText, fc.integer({ min: 0, max: 2200 }), (text, count) => {
      const padded = slugify(`${'x '.repeat(count)}x  ${text}`)
      expect(padded).toBe('x-'.repeat(count) + slugify(`x  ${text}`))
    })
  })
})

describe('with random options', () => {
  test('the separator is never doubled or at an end, and words have the case asked for', () => {
    check(anyText, asciiOptions, (text, options) => {
      const slug = slugify(text, options)
      const word = { lower: /^[a-z0-9]+$/, upper: /^[A-Z0-9]+$/, keep: /^[a-zA-Z0-9]+$/ }[
        options.case ?? 'lower'
      ]
      for (const each of slug === '' ? [] : slug.split(options.separator ?? '-')) expect(each).toMatch(word)
    })
  })

  test('a slug is its own slug', () => {
    check(anyText, asciiOptions, fc.constantFrom('-', '_', '--'), (text, random, separator) => {
      const { locale, symbols, emoji, entities, maxLength, truncate } = random
      const options = { locale, symbols, emoji, entities, maxLength, truncate, separator, case: random.case }
      const slug = slugify(text, options)
      expect(slugify(slug, options)).toBe(slug)
    })
  })

  test('NFC and NFD give the same slug', () => {
    check(anyText, anyOptions, (text, options) => {
      expect(slugify(text.normalize('NFD'), options)).toBe(slugify(text.normalize('NFC'), options))
    })
  })

  test('maxLength gives a well-formed start of the whole slug', () => {
    check(anyText, anyOptions, (text, options) => {
      const slug = slugify(text, options)
      expect(slug.length).toBeLessThanOrEqual(options.maxLength ?? Infinity)
      expect(slug.isWellFormed()).toBe(true)
      expect(slugify(text, { ...options, maxLength: undefined }).slice(0, slug.length)).toBe(slug)
    })
  })

  test('validChars bounds every word', () => {
    check(
      anyText,
      asciiOptions,
      fc.constantFrom('a-z', 'A-Z0-9', 'a-zäß', 'a-fα-ω'),
      (text, options, validChars) => {
        expect(slugify(text, { ...options, validChars, separator: '' })).toMatch(
          new RegExp(`^[${validChars}]*$`),
        )
      },
    )
  })

  test('the first sight of a character gives what every later one gives', () => {
    let count = 0
    check(anyText, anyOptions, (text, options) => {
      // Options that were never seen start with empty tables.
      const slugify = createSlugify({ ...options, placeholder: String(count++) })
      expect(slugify(text)).toBe(slugify(text))
    })
  })

  test('kept letters are in NFC', () => {
    check(anyText, asciiOptions, (text, options) => {
      const slug = slugify(text, { ...options, transliterate: false })
      expect(slug).toBe(slug.normalize('NFC'))
    })
  })

  test('every entry point agrees', () => {
    const target = new Uint8Array(1 << 14)
    check(anyText, anyOptions, (text, options) => {
      const slug = slugify(text, options)
      expect(createSlugify(options)(text)).toBe(slug)
      expect(Buffer.from(target.subarray(0, slugifyInto(text, target, options))).toString()).toBe(slug)
    })
  })

  test('a slugger gives unique ids that are not empty and fit', () => {
    check(fc.array(anyText, { maxLength: 3 }), anyOptions, (texts, options) => {
      const maxLength = 2 + (options.maxLength ?? Infinity)
      const { slug } = createSlugger({ ...options, maxLength })
      const ids = [...texts, ...texts, ...texts, ...texts].map(slug)
      expect(new Set(ids).size).toBe(ids.length)
      expect(ids.filter((id) => id === '' || id.length > maxLength)).toEqual([])
    })
  })
})

describe('transliterate', () => {
  test('maps ASCII to itself', () => {
    check(fc.string({ unit: 'binary-ascii' }), (text) => void expect(transliterate(text)).toBe(text))
  })

  test('adds only printable ASCII, the same for NFC and NFD', () => {
    const controls = (text) => text.replace(/[ -~\x80-\uffff]/g, '')
    check(anyText, transliterateOptions, (text, { locale, emoji }) => {
      const result = transliterate(text, { locale, emoji })
      expect(result.replace(/[ -~]/g, '')).toBe(controls(text))
      expect(transliterate(text.normalize('NFD'), { locale, emoji })).toBe(result)
    })
  })

  test('as a stream gives the one-shot result however its input is cut', async () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 })
    const property = fc.asyncProperty(
      anyText,
      transliterateOptions,
      sizes,
      async (text, options, lengths) => {
        expect(await streamed(cut(text, lengths), options)).toBe(transliterate(text, options))
        const bytes = Buffer.from(text)
        expect(await streamed(cut(bytes, lengths), options)).toBe(transliterate(bytes.toString(), options))
      },
    )
    await fc.assert(property, RUN)
  })
})
