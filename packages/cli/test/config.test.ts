import { expect, test } from 'vitest'
import { expectRefusal, printed, project } from './project.ts'

const json = (options) => ({ 'permaslug.config.json': JSON.stringify(options) })

test('slug, ascii and batch follow the config file', async () => {
  const { run } = project(json({ slug: { locale: 'de', separator: '_' } }))
  expect(await run(['slug', 'Größe A'])).toEqual(printed('groesse_a\n'))
  expect(await run(['ascii', 'Größe A'])).toEqual(printed('Groesse A\n'))
  expect(await run(['batch'], 'Größe A')).toEqual(printed('groesse_a\n'))
})

test('a flag replaces its own option only', async () => {
  const { run } = project(
    json({ slug: { locale: 'de', decamelize: true, symbols: false, stopwords: ['a'] } }),
  )
  expect(await run(['slug', '--case', 'upper', 'a süßBar & C'])).toEqual(printed('SUESS-BAR-C\n'))
  const flags = ['--no-decamelize', '--symbols', '--stopwords', '']
  expect(await run(['slug', ...flags, 'a süßBar & C'])).toEqual(printed('a-suessbar-und-c\n'))
})

test('flags replace a preset, and say so', async () => {
  const { run } = project(json({ slug: 'github' }))
  expect(await run(['slug', 'a & b'])).toEqual(printed('a--b\n'))
  expect(await run(['slug', '-s', '_', 'a & b'])).toEqual({
    status: 0,
    stdout: 'a_and_b\n',
    stderr: expect.stringContaining('flags replace it'),
  })
})

test('a function in a TypeScript file works, in threads too', async () => {
  const { run } = project({
    'permaslug.config.ts': 'export default { slug: (text: string) => text.toUpperCase() }',
  })
  expect(await run(['batch', '--workers', '2', '--unique'], 'a b\nA b\n')).toEqual(printed('A B\nA B-1\n'))
})

test('dictionaries come from the file or from the flag', async () => {
  expect(await project(json({ dictionaries: ['ja'], slug: { locale: 'ja' } })).run(['slug', '世界'])).toEqual(
    printed('sekai\n'),
  )
  expect((await project().run(['ascii', '--dictionaries', 'zh', '银行'])).stdout.toLowerCase()).toMatch(
    /^yin ?hang\n$/,
  )
  expectRefusal(await project().run(['slug', '--dictionaries', 'ko', 'a']), 'ja, zh')
})

test('--root, --config and --no-config choose the file', async () => {
  const { run } = project({
    ...json({ slug: { separator: '_' } }),
    'site/permaslug.config.mjs': "export default { slug: { separator: '.' } }",
    'other.json': '{ "slug": { "separator": "~" } }',
  })
  expect(await run(['slug', '--root', 'site', 'a b'])).toEqual(printed('a.b\n'))
  expect(await run(['slug', '--config', 'other.json', 'a b'])).toEqual(printed('a~b\n'))
  expect(await run(['slug', '--no-config', 'a b'])).toEqual(printed('a-b\n'))
  expectRefusal(await run(['slug', '--config', 'missing.json', 'a']), 'missing.json')
  expectRefusal(await run(['slug', '--root', 'missing', 'a']), '--root')
})

test.each([
  [json({ slug: { seperator: '_' } }), 'Did you mean `slug.separator`?'],
  [{ 'permaslug.config.json': '{' }, 'JSON'],
  [{ 'permaslug.config.js': 'export default {' }, 'permaslug.config.js'],
])('a bad config file is one line: %j', async (files, cause) => {
  expectRefusal(await project(files).run(['slug', 'a']), 'permaslug.config.', cause)
})
