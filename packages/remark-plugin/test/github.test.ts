import permaslug from '@permaslug/remark'
import spec from 'commonmark-spec'
import rehypeSlug from 'rehype-slug'
import rehypeStringify from 'rehype-stringify'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { expect, test } from 'vitest'
import { processor } from './render.ts'

const start = () => unified().use([remarkParse, remarkGfm])
const theirs = start().use([remarkRehype, rehypeSlug, rehypeStringify])
const ours = start().use([[permaslug, { slug: 'github' }], remarkRehype, rehypeStringify])
const idsBy = (each, markdown) =>
  [...String(each.processSync(markdown)).matchAll(/<h\d[^>]* id="(.*?)"/g)].map(([, id]) => id)

const examples = spec.tests.map(({ markdown }) => markdown.replaceAll('→', '\t'))

test("`slug: 'github'` gives the ids of rehype-slug, except that none is empty", () => {
  const documents = [
    ...examples.flatMap((text) => [text, `## ${text}`, `${text}===`]),
    '## Kettle ![new](n.svg)\n## Tea  time\n## ![a](a.svg) Pot\n## A <span class="badge">new</span>',
    'Text[^b]\n\n## Notes[^a]\n## More[^b]\n\n[^a]: A.\n[^b]: B.',
    '## 🎉\n## 🎉\n## Section\n## ![Logo](l.svg)\n## Logo',
    '## <a id="brew"></a>Brew\n\n<a name="pour"></a>\n\n## Pour\n## Pour\n## Pour 1',
  ]
  for (const markdown of documents) {
    const expected = idsBy(theirs, markdown).map((id) => id || expect.stringMatching(/./))
    expect(idsBy(ours, markdown), markdown).toEqual(expected)
  }
})

const render = (markdown, options) => processor(options).processSync(markdown)

test.each([
  ['## `--port`\n## Port\n## Port', {}, { '--port': 0, port: 1, 'port-1': 2, 'port-2': 2 }],
  ['## `--port`\n## Port\n## Port', { aliases: 'github' }, { '--port': 0, port: 1, 'port-1': 2 }],
  ['## C++\n## C\n## Ç', {}, { c: 0, 'c-1': 1, ç: 2, 'c-plus-plus': 0 }],
  ['## Main\n## Main', { reserved: ['main'] }, { main: 0, 'main-1': 1 }],
  ['## Setup\n## Other {#setup}', {}, { setup: 1 }],
  ['## Setup {#own}\n## Setup', {}, { setup: 1 }],
  ['## A {#café}\n## B {#caf%C3%A9}', {}, { 'caf%C3%A9': 1 }],
])('in %j with %j, links lead to the headings %j', (markdown, options, expected) => {
  for (const [hash, index] of Object.entries(expected)) {
    const file = render(`${markdown}\n\n[x](#${hash})`, options)
    expect(/href="#(.*?)"/.exec(file.value)[1], hash).toBe(file.data.headings[index].id)
  }
})

test.each([
  '## `--port`\n## Port\n## Port',
  '## Größe\n## Grosse',
  '## C++\n## C\n## Ç',
  '## _key\n## key\n## key_',
])("with `aliases: 'github'`, every inbound link to %j finds its heading", (markdown) => {
  const { headings } = render(markdown, { aliases: 'github' }).data
  for (const [index, anchor] of idsBy(theirs, markdown).entries())
    expect(headings.filter(({ id, aliases }) => [id, ...aliases].includes(anchor))).toEqual([headings[index]])
})

test.each([false, true])('attribute lists set the id and the classes (MDX: %s)', (mdx) => {
  const html = (text) => String(processor({}, { mdx }).processSync(`## ${text}`))
  for (const list of ['{: #a }', '{:#a}', '{ #a }', '{#a lang=de title="b #c"}', '{- #a}', '{#a onclick=x}'])
    expect(html(`One ${list}`), list).toBe('<h2 id="a">One</h2>')
  for (const list of ['{#a .b .c}', '{.b #a .c}', '{: .b .c #a }'])
    expect(html(`One ${list}`), list).toBe('<h2 id="a" class="b c">One</h2>')
  expect(html('One {#A.__b__ .c}')).toBe('<h2 id="A.__b__" class="c">One</h2>')
})

test.each(['{.wide}', '{#a b}', '{: }', '{a, #b}'])('%s is no id, and stays text', (text) => {
  expect(render(`## One ${text}`).data.headings[0].text).toBe(`One ${text}`)
})
