import { join } from 'node:path'
import { parseFrontmatter } from '@permaslug/core/content'
import { withTypedSlug } from '@permaslug/site/host'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { makeProject } from '../../../test/support/project.ts'
import { load } from './content.ts'

async function read(yaml) {
  const { manifest, problems } = await load({ 'a.md': `---\n${yaml}\n---\n` })
  return { ...manifest.routes[0], redirects: manifest.redirects, problems }
}

test.each([
  ['tags: [\n"tea",\n"kettles"\n]', { tags: ['tea', 'kettles'] }],
  ['a: {\nb: 1\n}', { a: { b: 1 } }],
  ['a:\n  b: [\n\n  1, # one\n  2\n  ]\nc: 3', { a: { b: [1, 2] }, c: 3 }],
  ['a: "one\ntwo\n\nthree"\nb: \'x\ny\'', { a: 'one two\nthree', b: 'x y' }],
  ['date: {{date}}', { date: { '{ date }': null } }],
  ['date: !!timestamp 2026-03-01', { date: '2026-03-01T00:00:00.000Z' }],
  ['date: 2026-03-01', { date: '2026-03-01' }],
  ['a: !!set { x }\nb: !!omap [c: 1]\nd: !mine text', { a: ['x'], b: { c: 1 }, d: 'text' }],
  ['a: &a { b: 1 }\nc:\n  <<: *a', { a: { b: 1 }, c: { b: 1 } }],
  ['Only text', {}],
])('YAML that Astro accepts is read: %j', async (yaml, frontmatter) => {
  const page = await read(yaml)
  expect([page.frontmatter, page.problems]).toEqual([frontmatter, []])
})

test.each(['slug:\n  1.10', '  slug: 1.10', '{ slug: 1.10 }', 'v: &v 1.10\nslug: *v'])(
  'a slug is used as typed in %j',
  async (yaml) => expect((await read(yaml)).path).toBe('/1.10'),
)

test('so are old paths', async () => {
  expect((await read('redirect_from: [007, 1.10]')).redirects.map(({ from }) => from)).toEqual([
    '/007',
    '/1.10',
  ])
})

test('a key that is there twice is an error with its place', async () => {
  expect((await read('a: 1\nb:\n  c: 1\n  c: 2')).problems).toMatchObject([
    { rule: 'invalid-frontmatter', line: 5, column: 3, message: expect.stringContaining('`c`') },
  ])
})

test('merges that multiply stop at the limit', async () => {
  const levels = Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} { <<: [*a${i}, *a${i}] }`)
  const { problems } = await read(['a0: &a0 { b: 1 }', ...levels].join('\n'))
  expect(problems).toMatchObject([{ message: expect.stringContaining('limit') }])
})

test.each([
  ['a.md', '---\nslug: 1.10\n---\nText', 1.1, '1.10'],
  ['a.mdoc', '---\nslug: 2026-03-01\n---', new Date('2026-03-01'), '2026-03-01'],
  ['a.yaml', '---\nslug: 007', 7, '007'],
  ['a.json', '{ "slug": 1.10 }', 1.1, '1.10'],
  ['a.toml', 'slug = 1.10', 1.1, '1.10'],
])('a slug that a framework has parsed is taken from %s as typed', (name, text, slug, typed) => {
  expect(withTypedSlug(join(makeProject({ [name]: text }), name), { slug })).toEqual({ slug: typed })
})

test.each(['設定', '𠮷﨑'])('`lang: ja` shows that the heading %s needs the dictionary', async (text) => {
  const { problems } = await load({ 'a.md': `---\nlang: ja\n---\n## ${text}` })
  expect(problems).toMatchObject([{ rule: 'missing-dictionary', line: 4 }])
})

test('lines of plain text read the same as they do beside a comment, which takes the full parser', () => {
  const pieces = fc.constantFrom(...'aé北1 \t\u00a0\u2028\ufeff#:,-[]{}&*!|>%@`"\'\\', 'null', 'True')
  const value = fc.tuple(
    fc.constantFrom('', '"', "'"),
    fc.constantFrom('', 'a'),
    fc.string({ unit: pieces, maxLength: 4 }),
  )
  const line = fc.tuple(fc.constantFrom('a', 'b-c', 'null'), value)
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
      const yaml = lines
        .map(([key, [quote, ...text]]) => `${key}: ${quote}${text.join('')}${quote}`)
        .join('\n')
      expect(parseFrontmatter(yaml, 'yaml').data).toEqual(parseFrontmatter(`# c\n${yaml}`, 'yaml').data)
    }),
    { seed: 1, numRuns: 3000 },
  )
})
