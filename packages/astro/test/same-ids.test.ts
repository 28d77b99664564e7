import { globSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseFrontmatter } from '@astrojs/markdown-remark'
import { satteri } from '@astrojs/markdown-satteri'
import { loadSite } from '@permaslug/site'
import { escapeHeadingIds } from '@permaslug/site/host'
import spec from 'commonmark-spec'
import { expect, test } from 'vitest'
import { inContent, makeProject } from '../../../test/support/project.ts'
import headingCases from '../../site/test/fixtures/headings.json' with { type: 'json' }
import { satteriPlugin } from '../src/markdown/satteri.ts'

const EXAMPLES = fileURLToPath(new URL('../../../examples', import.meta.url))

/** The ids of each file by the scanner and by Astro's Sätteri processor, which is not told the scanner's. */
async function bothIds(files, options = {}) {
  const root = makeProject(inContent(files))
  const site = await loadSite({ root, links: 'off', onCollision: 'suffix', ...options })
  const view = {
    namingFor: site.namingFor,
    headingOptions: site.headingOptions,
    page: () => undefined,
    settled: async () => {},
  }
  const processor = satteri({ mdastPlugins: [satteriPlugin(view, () => {})] })
  const markdown = await processor.createRenderer({ syntaxHighlight: false })
  const mdx = await processor.createMdxRenderer(
    { syntaxHighlight: false },
    { srcDir: new URL('file:///src/') },
  )
  const [scanned, rendered] = [{}, {}]
  for (const { file, headings } of site.manifest.routes) {
    const text = readFileSync(join(root, file), 'utf8')
    const isMdx = file.endsWith('.mdx')
    const { frontmatter, content } = parseFrontmatter(isMdx ? escapeHeadingIds(text) : text)
    const found = isMdx
      ? JSON.parse(
          /getHeadings\(\) \{ return (.*); \}/.exec((await mdx.process(content, file, frontmatter)).code)[1],
        )
      : (await markdown.render(content, { frontmatter })).metadata.headings
    scanned[file] = headings.map(({ id }) => id)
    rendered[file] = found.map(({ slug }) => slug).filter((id) => id !== 'footnote-label')
  }
  expect(Object.keys(scanned)).toHaveLength(Object.keys(files).length)
  return { scanned, rendered }
}

test.each(headingCases)('ids of $markdown', async ({ file, markdown, options, ids }) => {
  const { rendered } = await bothIds({ [file]: markdown }, options)
  expect(Object.values(rendered)).toEqual([ids])
})

test("with `slug: 'github'`, a footnote in a heading counts as it does in Astro", async () => {
  const text = 'First[^a] and again[^a].\n\n## Size[^b]\n\n[^a]: One\n[^b]: Two'
  const stock = await satteri().createRenderer({ syntaxHighlight: false })
  const [{ slug }] = (await stock.render(text)).metadata.headings
  const ids = { 'content/a.md': [slug] }
  expect(slug).toBe('size2')
  expect(await bothIds({ 'a.md': text }, { slug: 'github' })).toEqual({ scanned: ids, rendered: ids })
})

test("the scanner and Sätteri agree on the CommonMark spec's examples", async () => {
  // The front matter keeps an example that starts with `---` from being taken for some.
  const files = spec.tests.map(({ number, markdown }) => [
    `${number}.md`,
    `---\n---\n${markdown.replaceAll('→', '\t')}`,
  ])
  const { scanned, rendered } = await bothIds(Object.fromEntries(files))
  expect(Object.values(scanned).flat().length).toBeGreaterThan(50)
  expect(rendered).toEqual(scanned)
})

test('the scanner and Sätteri agree on the content of all examples', async () => {
  const names = globSync('*/**/*.{md,mdx}', { cwd: EXAMPLES, exclude: ['**/node_modules', '**/dist'] })
  const files = names.map((name, index) => [
    `${index}.${name.split('.').at(-1)}`,
    readFileSync(join(EXAMPLES, name)),
  ])
  const { scanned, rendered } = await bothIds(Object.fromEntries(files))
  expect(Object.values(scanned).flat().length).toBeGreaterThan(0)
  expect(rendered).toEqual(scanned)
})
