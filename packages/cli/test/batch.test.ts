import { describe, expect, test } from 'vitest'
import { expectRefusal, printed, project, run } from './project.ts'

describe('lines', () => {
  test.each([
    ['blank lines', 'A b\n\n  \nC\n', 'a-b\n\n\nc\n'],
    ['no last line break', 'A\nB', 'a\nb\n'],
    ['every kind of line break', 'A\r\nB\rC\n\r\n', 'a\nb\nc\n\n'],
    ['CRLF across chunks', 'Ab c\r\nD\r\n'.repeat(80_000), 'ab-c\nd\n'.repeat(80_000)],
    ['a line longer than a chunk', `${'É'.repeat(100_000)}\nB`, `${'e'.repeat(100_000)}\nb\n`],
    ['brackets that are no JSON', '[2024] Review\n[Draft] Notes\n', '2024-review\ndraft-notes\n'],
    ['nothing', '', ''],
  ])('%s', async (_, input, output) => {
    expect(await project({ 'in.txt': input }).run(['batch', '--input', 'in.txt'])).toEqual(printed(output))
  })

  test('--output-format fills in each field once', async () => {
    const result = await run(
      ['batch', '--output-format', '{line_num}:\\t{original} -> {slug}'],
      'É $&\n{slug}\n',
    )
    expect(result).toEqual(printed('1:\tÉ $& -> e-and\n2:\t{slug} -> slug\n'))
  })

  test('--unique numbers repeats, within --max-length, and leaves blank lines', async () => {
    const result = await run(['batch', '--unique', '--max-length', '5'], 'A\n\na\n\nA 1\nab cd\nab cd\n')
    expect(result).toEqual(printed('a\n\na-1\n\na-1-1\nab-cd\nab-1\n'))
  })

  test('--table lines up wide, combining and control characters', async () => {
    const lines = [
      'Line  Original  Slug',
      '1     北京科技  bei-jing-ke-ji',
      '2     Cafe\u0301      cafe',
      '3     🍕        pizza',
      '4     a\\tb      a-b',
      '',
    ]
    expect(await run(['batch', '--table'], '北京科技\nCafe\u0301\n🍕\na\tb\n')).toEqual(
      printed(lines.join('\n')),
    )
  })

  test('a long table has one header and every row', async () => {
    const lines = (await run(['batch', '--table'], 'Some title\n'.repeat(45_000))).stdout.split('\n')
    expect(lines.filter((line) => line.startsWith('Line'))).toHaveLength(1)
    expect(lines.slice(45_000)).toEqual(['45000  Some title  some-title', ''])
  })

  test('a text that fails is named by its line', async () => {
    expectRefusal(
      await run(['batch', '--unknown', 'strict'], 'a\nb\u0378\n'),
      'standard input, line 2',
      'U+0378',
    )
  })
})

describe('--workers', () => {
  const input = Array.from({ length: 60_000 }, (_, index) => `Größe ${index % 20_000} 北京\n`).join('')

  test.each([[[]], [['--unique', '--max-length', '18', '--locale', 'de']], [['--preset', 'github']]])(
    'gives what the main thread gives with %j',
    async (flags) => {
      const expected = (await run(['batch', ...flags], input)).stdout
      expect(expected.split('\n')).toHaveLength(60_001)
      expect(await run(['batch', '--workers', '3', ...flags], input)).toEqual(printed(expected))
    },
  )

  test('names the line that fails in a thread', async () => {
    const result = await run(
      ['batch', '--workers', '2', '--unknown', 'strict', '-o', 'out'],
      `${input}\u0378`,
    )
    expectRefusal(result, 'line 60001')
  })
})

describe('JSON', () => {
  test('is recognised on standard input, and takes the slug options', async () => {
    const items = [{ original: ' Größe ', lowercase: 'groesse', uppercase: 'GROESSE', slug: 'groesse' }]
    expect(await run(['batch', '--locale', 'de'], '\n[" Größe "]')).toEqual(
      printed(`${JSON.stringify(items, null, 2)}\n`),
    )
  })

  test.each([0, 2048, 5000])('gives a valid array for %i names', async (length) => {
    const names = Array.from({ length }, (_, index) => `n${index}`)
    const items = JSON.parse((await run(['batch'], JSON.stringify(names))).stdout)
    expect(items.map(({ slug }) => slug)).toEqual(names)
  })

  test('--input-format overrules the guess', async () => {
    expect(await run(['batch', '--input-format', 'lines'], '["A"] b')).toEqual(printed('a-b\n'))
  })

  test.each([
    ['["a",\n  oops]', 'line 2, column 3 (position 8)'],
    ['["a",]', 'line 1, column 6'],
    ['["a"', 'line 1, column 5'],
    ['', 'invalid JSON'],
    ['["a", 5]', 'index 1 must be a string, but it is 5'],
    ['[null]', 'index 0'],
    ['{"a": "b"}', 'must be an array'],
  ])('refuses %j', async (json, cause) => {
    expectRefusal(await project({ 'in.JSON': json }).run(['batch', 'in.JSON']), 'in.JSON', cause)
  })
})

test.each([
  [['--input', 'missing.txt'], 'Cannot read missing.txt: no such file'],
  [['.'], 'it is a folder'],
  [['a', '--input', 'b'], 'Name the input once'],
  [['--output-format', '{slugg}'], 'Did you mean {slug}?'],
  [['--output-format', 'json'], 'is a template'],
  [['--table', '--output-format', '{slug}'], 'cannot be used with'],
  [['--input-format', 'json', '--column', 'a'], 'for CSV and TSV'],
  [['--workers', '1000'], '64 or less'],
])('refuses %j', async (flags, cause) => expectRefusal(await run(['batch', ...flags], 'a\n'), cause))
