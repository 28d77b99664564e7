import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { expectRefusal, printed, project, run } from './project.ts'

const SAMPLES = [
  ['in.txt', 'Café Zürich\nL’été – “Größe”\nŠkoda Œuvre®\n', []],
  ['in.json', '[\n"Café Zürich",\n"São João, 5 €"\n]\n', []],
  [
    'in.csv',
    'Größe,id\nCafé Zürich,1\n"São João, Niño",2\n',
    ['--column', 'größe', '--output-format', '{slug}'],
  ],
]
const WAYS = [
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16be', true],
  ['utf-32le', true],
  ['utf-16le', false],
  ['utf-16be', false],
  ['windows-1252', false],
]

describe.each(SAMPLES)('%s', (file, text, flags) => {
  const batch = (content) => project({ [file]: content }).run(['batch', file, ...flags])
  let clean = ''

  test.each(WAYS)(
    'in %s (mark: %s) with CRLF gives the clean result, and a guess is announced',
    async (name, addBOM) => {
      clean ||= (await batch(text)).stdout
      expect(clean).toContain('cafe-zurich')
      expect(await batch(iconv.encode(text.replaceAll('\n', '\r\n'), name, { addBOM }))).toEqual({
        status: 0,
        stdout: clean,
        stderr: addBOM ? '' : expect.stringMatching(`^warning: .* read as ${name} .*--encoding.\n$`),
      })
    },
  )
})

test.each([
  ['windows-1251', 'Привет мир'],
  ['koi8-r', 'Москва'],
  ['windows-1253', 'Αθήνα'],
  ['windows-1250', 'Małe książki'],
  ['windows-1250', 'Előszó'],
  ['windows-1254', 'Çalışma'],
  ['macintosh', 'Café'],
  ['cp850', 'Zürich'],
  ['shift_jis', 'こんにちは'],
  ['gbk', '北京科技'],
  ['euc-kr', '서울'],
])('%s (%s) is refused until it is named', async (name, text) => {
  const bytes = iconv.encode(`first\n${text}\n`, name)
  expectRefusal(await run(['batch'], bytes), 'line 2', '--encoding')
  const result = await run(['batch', '--encoding', name, '--output-format', '{original}'], bytes)
  expect(result).toEqual(printed(`first\n${text}\n`))
})

test('Windows-1252 is recognised after any amount of ASCII', async () => {
  const { stdout, stderr } = await run(['batch'], Buffer.from(`${'plain\n'.repeat(50_000)}Café`, 'latin1'))
  expect(stdout.endsWith('plain\ncafe\n')).toBe(true)
  expect(stderr).toContain('line 50001')
})

test.each(['utf-8', 'utf-16be'])('a character of %s may straddle two chunks', async (name) => {
  const text = 'é北🍕a\n'.repeat(70_000)
  const { run } = project({ in: iconv.encode(text, name, { addBOM: true }) })
  expect(await run(['batch', 'in', '--output-format', '{original}'])).toEqual(printed(text))
})

const latin1 = (text) => Buffer.from(text, 'latin1')

test.each([
  ['two encodings, close together', Buffer.concat([Buffer.from('Café\n'), latin1('Café\n')]), []],
  ['two encodings, far apart', Buffer.concat([Buffer.from('Café\n'.repeat(50_000)), latin1('Café\n')]), []],
  ['UTF-8 that is cut short', Buffer.from('Café 北').subarray(0, -1), []],
  ['UTF-16 that is cut short', iconv.encode('Café', 'utf-16le', { addBOM: true }).subarray(0, -1), []],
  ['UTF-16 with no NUL to tell it by', iconv.encode('Привет', 'utf-16le'), []],
  ['a stray NUL before a line break', 'Café one\ntwo\0\nthree\0\n', []],
  ['an archive', latin1('PK\x03\x04\x14\0\0\0\x08\0'), []],
  ['a wrong --encoding', latin1('Café\n'), ['--encoding', 'UTF8']],
  ['an unknown --encoding', 'a', ['--encoding', 'klingon']],
])('refuses %s', async (_, bytes, flags) => {
  expectRefusal(await project({ in: bytes }).run(['batch', 'in', '--output', 'out', ...flags]), '--encoding')
})

test('warns of characters that an earlier program lost', async () => {
  expect((await run(['batch'], 'a\nCaf\ufffd\n')).stderr).toMatch(
    /^warning: standard input, line 2: .*U\+FFFD/,
  )
})

test.each(WAYS)('a CSV file in %s (mark: %s) is written back the same way', async (name, addBOM) => {
  const { run, read } = project({ 'a.csv': iconv.encode('id;name\r\n1;Café €\r\n', name, { addBOM }) })
  await run(['batch', 'a.csv', '--column', 'name', '--output', 'a.csv'])
  expect(read('a.csv', null)).toEqual(iconv.encode('id;name;slug\r\n1;Café €;cafe\r\n', name, { addBOM }))
})

test("a slug that the file's encoding cannot hold is not written as a question mark", async () => {
  const flags = ['--column', 'name', '--encoding', 'latin1', '--separator', '→', '--output', 'out']
  expectRefusal(await run(['batch', ...flags], 'name\na b\n'), 'latin1')
})
