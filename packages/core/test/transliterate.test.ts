import { createTransliterateStream, transliterate, transliterateInto } from '@permaslug/core'
import { describe, expect, test } from 'vitest'
import { failureOf } from './support/failure.ts'
import { cut, streamed } from './support/stream.ts'

test('a replacement stays part of its word', () => {
  expect(transliterate('Щека すしや', { replacements: 'Щ > Sch; し > si' })).toBe('Scheka susiya')
})

test('every code point: ASCII maps to itself, and all else to printable ASCII', () => {
  const wrong = []
  for (let codePoint = 0; codePoint <= 0x10ffff; codePoint++) {
    const character = String.fromCodePoint(codePoint)
    const result = transliterate(character)
    if (codePoint < 0x80 ? result !== character : /[^ -~]/.test(result)) wrong.push(codePoint.toString(16))
  }
  expect(wrong).toEqual([])
})

test.each([
  ['Ærø “q” — ½ © €', {}, 'Aero "q" - 1/2 (C) EUR'],
  ['ЩУКА Щука', {}, 'SHCHUKA Shchuka'],
  ['Größe ÜBER', { locale: 'de' }, 'Groesse UEBER'],
  ['a🎉b 👍🏽!', {}, 'a party popper b thumbs up!'],
  ['a🎉b', { emoji: 'drop' }, 'ab'],
  ['a\ud800b\udc00', { unknown: 'replace', placeholder: '$&' }, 'a$&b$&'],
  ['a\ud800b', { unknown: 'preserve' }, 'a\ud800b'],
  ['é\u0378', { fallbacks: { é: 'x', '\u0378': 'ö' } }, 'eo'],
  ['a\n\nb', { replacements: { '\n\n': ' ' } }, 'a b'],
  ['a-\nb', { replacements: '-\\u000A > ; ab > c' }, 'c'],
  ['#a\n#b', { replacements: [[/^#/, '']] }, 'a\n#b'],
])('%j with %j', (text, options, expected) => {
  expect(transliterate(text, options)).toBe(expected)
})

test('a strict error counts from the start of the whole input, before replacements', async () => {
  const options = { unknown: 'strict', replacements: { a: 'aaaa' } }
  const expected = { code: 'unknown-character', character: '\u{10ffff}', offset: 6 }
  expect(failureOf(() => transliterate('a\n𝒔 a\u{10ffff}', options))).toMatchObject(expected)
  await expect(streamed(cut('a\n𝒔 a\u{10ffff}', [1]), options)).rejects.toMatchObject(expected)
})

test('transliterateInto writes all or nothing', () => {
  const target = new Uint8Array(4)
  expect(failureOf(() => transliterateInto('北京', target)).code).toBe('buffer-too-small')
  expect([...target]).toEqual([0, 0, 0, 0])
  expect(transliterateInto('Café', target)).toBe(4)
  expect(Buffer.from(target).toString()).toBe('Cafe')
})

describe('a stream', () => {
  test.each(['é北', 'a𝒔b', 'Gro\u0308ße', '👨‍👩‍👧', '🇩🇪🇫🇷', '신라', 'きょう', '\ufeffa'])(
    'is right when %j arrives a unit or a byte at a time',
    async (text) => {
      const expected = transliterate(text, { locale: 'de' })
      expect(await streamed(cut(text, [1]), { locale: 'de' })).toBe(expected)
      expect(await streamed(cut(Buffer.from(text), [1]), { locale: 'de' })).toBe(expected)
    },
  )

  test.each([
    ['o\u0308', 'oe'],
    ['𝒔', 's'],
    ['👨‍👩‍👧,', 'family man, woman, girl,'],
    ['🇩🇪🇫🇷!', 'flag Germany flag France!'],
    ['xyz', '1'],
  ])('cuts a very long line of %j only between whole characters and matches', async (unit, spelling) => {
    const options = { locale: 'de', replacements: { xyz: '1' } }
    const text = `.${unit.repeat(9000)}`
    expect(transliterate(text, options)).toBe(`.${spelling.repeat(9000)}`)
    expect(await streamed(cut(Buffer.from(text), [1001, 7]), options)).toBe(`.${spelling.repeat(9000)}`)
  })

  test.each(['é', 'a\u0301\u0301', 'é\n'])('holds back a bounded amount of endless %j', async (unit) => {
    const { readable, writable } = createTransliterateStream()
    const written = []
    const reading = readable.pipeTo(new WritableStream({ write: (text) => void written.push(text) }))
    const writer = writable.getWriter()
    const chunk = unit.repeat(1000)
    for (let count = 1; count <= 100; count++) {
      await writer.write(chunk)
      expect(count * transliterate(chunk).length - written.join('').length).toBeLessThan(20_000)
    }
    await Promise.all([writer.close(), reading])
  })

  test('passes on a line as soon as it ends', async () => {
    const { readable, writable } = createTransliterateStream()
    void writable.getWriter().write('Café\nunfinished')
    expect((await readable.getReader().read()).value).toBe('Cafe\n')
  })

  test('reads broken UTF-8 as the replacement character', async () => {
    expect(await streamed([Uint8Array.of(0x61, 0xc3), 'b', Uint8Array.of(0xe5)])).toBe(
      transliterate('a\ufffdb\ufffd'),
    )
  })

  test('refuses other chunks, and bad options at once', async () => {
    await expect(streamed([42])).rejects.toMatchObject({ code: 'invalid-input' })
    expect(failureOf(() => createTransliterateStream({ separator: '-' })).code).toBe('invalid-option')
  })
})
