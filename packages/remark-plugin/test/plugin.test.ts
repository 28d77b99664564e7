import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { compile } from '@mdx-js/mdx'
import permaslug from '@permaslug/remark'
import { loadSite } from '@permaslug/site'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { inContent, makeProject } from '../../../test/support/project.ts'
import { history, page } from '../../site/test/content.ts'
import cases from '../../site/test/fixtures/headings.json' with { type: 'json' }
import { idsOf, processor } from './render.ts'

const html = (markdown, options, setup) => String(processor(options, setup).processSync(markdown))

test.each(cases)('ids of $markdown', ({ file, markdown, options, ids }) => {
  const result = processor(
    { slug: options?.slug, ...options?.headings },
    { mdx: file.endsWith('.mdx') },
  ).processSync(markdown)
  expect(idsOf(result)).toEqual(ids)
  for (const id of ids) expect(String(result)).toContain(` id="${id}"`)
})

test.each([
  ['## A *b* {#X.y}', {}, '<h2 id="X.y">A <em>b</em></h2>'],
  ['## A <!-- #x -->', {}, '<h2 id="x">A</h2>'],
  ['## {#only}', {}, '<h2 id="only"></h2>'],
  ['## A {#"><b>}', {}, '<h2 id="a">A {#"><b>}</h2>'],
  ['## A {#a"b}', {}, '<h2 id="a&#x22;b">A</h2>'],
  ['## One<br>two', {}, '<h2 id="one-two">One<br>two</h2>'],
  ['## API <span class="badge">new</span>', {}, '<h2 id="api">API <span class="badge">new</span></h2>'],
  ['## Größe', { aliases: 'github' }, '<h2 id="grosse"><span id="größe"></span>Größe</h2>'],
  ['## A', { aliases: 'github' }, '<h2 id="a">A</h2>'],
  ['## A', { autolink: 'wrap' }, '<h2 id="a"><a href="#a" class="heading-link">A</a></h2>'],
  [
    '## A',
    { autolink: 'append' },
    '<h2 id="a">A<a href="#a" class="heading-link" aria-label="A"><span aria-hidden="true">#</span></a></h2>',
  ],
])('%s with %j', (markdown, options, expected) => {
  expect(html(markdown, options)).toBe(expected)
})

test('a link is never wrapped around another', () => {
  expect(html('## [A](/x)', { autolink: 'wrap' })).toMatch(/^<h2 id="a"><a href="\/x">A<\/a><a href="#a"/)
})

test('file.data.headings lists them, and nothing leaks to the next file', () => {
  const shared = processor({ reserved: ['b'] }).freeze()
  const read = () => shared.processSync('---\nlang: de\n---\n# Ä `x`\n\n:::note\n## B\n:::').data.headings
  expect(read()).toEqual([
    { depth: 1, text: 'Ä x', id: 'ae-x', line: 4, aliases: [] },
    { depth: 2, text: 'B', id: 'b-1', line: 7, aliases: [] },
  ])
  expect(read()).toEqual(read())
  expect(idsOf(shared.processSync('# Ä'))).toEqual(['a'])
})

test('an id from an earlier plugin is kept, and reserved first', () => {
  const earlier = () => (tree) => {
    tree.children[1].data = { hProperties: { id: 'a', className: ['x'] } }
  }
  expect(html('# A\n# B', {}, { before: [earlier] })).toBe('<h1 id="a-1">A</h1>\n<h1 id="a" class="x">B</h1>')
})

test('an explicit id used twice is a positioned message, and the ids stay unique', () => {
  const file = processor().processSync('## A {#x}\n\n## B {#x}')
  expect(idsOf(file)).toEqual(['x', 'x-1'])
  expect(file.messages).toMatchObject([{ ruleId: 'duplicate-id', source: 'permaslug', line: 3, column: 1 }])
})

test("a link to a heading's GitHub anchor is rewritten, in every form", () => {
  const markdown =
    "## Привет\n## A & B\n[1](#привет) [2](#%D0%BF%D1%80%D0%B8%D0%B2%D0%B5%D1%82) [3][r] <a href='#a--b'>4</a> [5](#nope)\n\n[r]: #a--b"
  expect([...html(markdown).matchAll(/href="(.*?)"/g)].map(([, url]) => url)).toEqual([
    '#privet',
    '#privet',
    '#a-and-b',
    '#a-and-b',
    '#nope',
  ])
})

test('MDX compiles with all three forms of id, and JSX links are rewritten', async () => {
  const source =
    '## One {#a}\n## Two \\{#b}\n## Über {/* #c */}\n## Größe\n\n<Card href="#größe" n={1 + 1} />'
  const code = String(await compile(source, { remarkPlugins: [permaslug] }))
  expect([...code.matchAll(/(?:id|href): "(.*?)"/g)].map(([, value]) => value)).toEqual([
    'a',
    'b',
    'c',
    'grosse',
    '#grosse',
  ])
  expect(code).not.toContain('{#')
})

test('a wrong option is refused by name', () => {
  expect(() => processor({ prefx: 'a' }).freeze()).toThrow('Did you mean `prefix`?')
  expect(() => processor({ site: Promise.resolve() }).freeze()).toThrow('await loadSite()')
})

const render = (site, root, name) => {
  const path = join(root, 'content', name)
  return processor({ site }).processSync({ path, value: readFileSync(path) })
}

test('with a site, links to files are rewritten and broken ones are reported', async () => {
  const root = makeProject(
    inContent({
      'de/Über uns.md': '## Größe',
      'a.md': '[x](<de/Über uns.md?q=1#größe>)\n<a href="de/Über%20uns?a&amp;b">y</a> [z](b.md)',
    }),
  )
  const site = await loadSite({ root, locales: ['de'], base: '/docs', links: 'error' })
  const file = render(site, root, 'a.md')
  expect(String(file)).toContain(
    '<a href="/docs/de/ueber-uns?q=1#groesse">x</a>\n<a href="/docs/de/ueber-uns?a&#38;b">y</a>',
  )
  expect(file.messages).toMatchObject([{ ruleId: 'missing-page', line: 2, column: 39, fatal: true }])
  expect(idsOf(render(site, root, 'de/Über uns.md'))).toEqual(['groesse'])
})

test('with a lock, old ids stay, and only a page that lost a section has the small script', async () => {
  const project = history()
  const odd = 'Tips {#a"&b}'
  await project.publish({ 'a.md': page({ Install: 1, [odd]: 2 }), 'b.md': page({ B: 3 }) })
  const { site } = await project.publish({ 'a.md': page({ Setup: 1 }), 'b.md': page({ B: 3, [odd]: 2 }) })
  const a = String(render(site, project.root, 'a.md'))
  expect(a).toContain('<h2 id="setup"><span id="install"></span>Setup</h2>')
  const [script] = /<script data-permaslug-moved="[^"]*">.*<\/script>/.exec(a)
  expect(script.length).toBeLessThan(1000)
  expect(String(render(site, project.root, 'b.md'))).not.toContain('<script')
})

test('any heading gets a unique id, and a well-formed marker sets exactly what was typed', () => {
  const shared = processor().freeze()
  const scraps = fc.constantFrom(
    '{#',
    '{',
    '}',
    '#',
    ' ',
    'a',
    'é',
    '_',
    '__',
    '*',
    '`',
    '\\',
    '<!--',
    '-->',
    '<b>',
    ':',
    '.',
    '-',
    '[',
    '&amp;',
  )
  const heading = fc.array(scraps, { maxLength: 10 }).map((parts) => `## ${parts.join('')}`)
  fc.assert(
    fc.property(fc.array(heading, { maxLength: 4 }), (lines) => {
      const ids = idsOf(shared.processSync(lines.join('\n')))
      expect(new Set(ids).size).toBe(lines.length)
      for (const id of ids) expect(id).toMatch(/^\S+$/)
    }),
    { seed: 4, numRuns: 1000 },
  )
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom('a', 'B', 'é', '1', '_', '__', '.', '-', ':', '~'), {
        minLength: 1,
        maxLength: 8,
      }),
      (parts) => {
        const id = parts.join('')
        expect(shared.processSync(`## Text {#${id}}`).data.headings).toMatchObject([{ id, text: 'Text' }])
      },
    ),
    { seed: 5, numRuns: 1000 },
  )
})
