import { runInNewContext } from 'node:vm'
import { gzipSync } from 'node:zlib'
import full from '@permaslug/remark'
import lite from '@permaslug/remark/lite'
import { build } from 'esbuild'
import rehypeStringify from 'rehype-stringify'
import remarkFrontmatter from 'remark-frontmatter'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { expect, test } from 'vitest'

function render(plugin, markdown, options) {
  const { value, messages } = unified()
    .use(remarkParse)
    .use(remarkFrontmatter, ['yaml', 'toml'])
    .use(plugin, options)
    .use(remarkRehype, { allowDangerousHtml: true })
    .use(rehypeStringify, { allowDangerousHtml: true })
    .processSync(markdown)
  return { value, problems: messages.map(({ ruleId, line }) => [ruleId, line]) }
}

const BODY = `
# Größe & Maß
## Größe & Maß
## Größe & Maß-1
## Привет, \`мир_2\`! {#hello}
## Ευρώπη 🎉
<a id="caf&eacute;"></a>

[a](#größe--maß-1) [b](#привет-мир_2) [c](#café) [d](#nowhere)
`

test.each([
  ['', {}],
  ['---\ntitle: a\nlang: de # German\n---', { aliases: 'github' }],
  ['---\r\nlang: "de"\r\n---', { slug: { separator: '_' } }],
  ["+++\nlang = 'de'\n+++", {}],
  ['---\nnested:\n  lang: de\n---', {}],
  ['', { slug: 'github' }],
])('the light plugin renders as the full one with %j and %j', (frontmatter, options) => {
  expect(render(lite, frontmatter + BODY, options)).toEqual(render(full, frontmatter + BODY, options))
})

test('it keeps other scripts, and says what it lacks', () => {
  expect(render(lite, '---\nlang: ja\n---\n# 入門 案内')).toEqual({
    value: '<h1 id="入門-案内">入門 案内</h1>',
    problems: [],
  })
  expect(() => render(lite, '# a', { slug: 'sindresorhus' })).toThrow("Pass that library's function")
})

async function bundle(entry) {
  const { outputFiles } = await build({
    stdin: {
      contents: `import * as entry from '${entry}'; globalThis.entry = entry`,
      resolveDir: import.meta.dirname,
    },
    bundle: true,
    minify: true,
    platform: 'browser',
    format: 'esm',
    write: false,
  })
  return outputFiles[0].text
}

test.each([
  ['@permaslug/core/lite', 15_000, "entry.slugify('Déjà Vu')"],
  [
    '@permaslug/remark/lite',
    25_000,
    `const tree = { type: 'root', children: [{ type: 'heading', depth: 1, children: [{ type: 'text', value: 'Déjà Vu' }] }] }
    const file = { data: {} }
    entry.default()(tree, file)
    file.data.headings[0].id`,
  ],
])('%s is at most %i bytes gzipped, and runs without Node', async (entry, most, script) => {
  const code = await bundle(entry)
  expect(gzipSync(code).length).toBeLessThanOrEqual(most)
  expect(runInNewContext(`${code}; ${script}`, { TextDecoder, TextEncoder })).toBe('deja-vu')
})
