import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { build, hrefs, makeAstroProject } from '../../../test/support/astro.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { blog, contentConfig, entryPage, inBlog, ourGlob, prose } from './sites.ts'

const LINKED = { 'a.md': '[b](./b.md)', 'b.md': '' }
const MOVED = inBlog({ 'b.md': '---\nslug: bee\n---' })
const STOCK_AND_COMPUTED = {
  ...contentConfig({
    posts: "glob({ pattern: '*.md', base: ['src', 'content', 'blog'].join('/') })",
    stock: "astroGlob({ pattern: '*.md', base: './src/stock' })",
  }),
  'src/pages/blog/[...id].astro': entryPage('posts'),
  'src/pages/stock/[...id].astro': entryPage('stock'),
  'src/stock/c.md': '[b](../content/blog/b.md)',
}

test('a cached link follows its target when the collections are defined in another file', async () => {
  const loader = "astroGlob({ pattern: '*.md', base: './src/content/blog', generateId })"
  const root = makeAstroProject({
    ...blog(LINKED, { options: "{ content: [{ dir: 'src/content/blog', base: '/blog' }] }" }),
    'src/collections.ts': contentConfig({ blog: loader })['src/content.config.ts'],
    'src/content.config.ts': "export { collections } from './collections'",
  })
  await build(root)
  writeFiles(root, MOVED)
  expect(hrefs((await build(root)).html('blog/a'))).toEqual(['/blog/bee/'])
  expect((await build(root)).log).not.toContain('Clearing content store')

  writeFiles(root, { 'node_modules/.astro/permaslug': null })
  expect(hrefs((await build(root)).html('blog/a'))).toEqual(['/blog/bee/'])
})

test("a cached link from Astro's own loader follows a target whose folder is computed", async () => {
  const root = makeAstroProject({
    ...blog(LINKED),
    ...STOCK_AND_COMPUTED,
  })
  await build(root)
  writeFiles(root, MOVED)
  expect(hrefs((await build(root)).html('stock/c'))).toEqual(['/blog/bee/'])
})

test('two collections in one folder may have the same id', async () => {
  const root = makeAstroProject({
    ...blog({ ...LINKED, 'a.json': '{}' }),
    ...contentConfig({
      blog: ourGlob('./src/content/blog'),
      photos: ourGlob('./src/content/blog', "'*.json'"),
    }),
  })
  const { code, log, pages } = await build(root)
  expect(code, log).toBe(0)
  expect(pages()).toEqual(['/blog/a', '/blog/b'])
})

test('our `glob` may be given our `generateId`', async () => {
  const root = makeAstroProject({
    ...blog(LINKED),
    ...contentConfig({ blog: "glob({ pattern: '*.md', base: './src/content/blog', generateId })" }),
  })
  const { problems, html } = await build(root)
  expect([problems, hrefs(html('blog/a'))]).toEqual([[], ['/blog/b/']])
})

test("a collection's folder may be a symbolic link", async () => {
  const root = makeAstroProject({ ...blog({}), 'vault/a.mdx': '[b](./b.md)', 'vault/b.md': '' })
  mkdirSync(join(root, 'src/content'))
  symlinkSync(join(root, 'vault'), join(root, 'src/content/blog'), 'junction')
  const { problems, html } = await build(root)
  expect([problems, hrefs(html('blog/a'))]).toEqual([[], ['/blog/b/']])
})

test('with an empty `exclude`, the pattern alone says which files are pages', async () => {
  const root = makeAstroProject({
    ...blog({ 'a.md': '[b](./_2026/b.md)', '_2026/b.md': '', '_c.md': '' }, { options: '{ exclude: [] }' }),
    ...contentConfig({ blog: ourGlob('./src/content/blog', "'**/[^_]*.md'") }),
  })
  const { problems, html } = await build(root)
  expect([problems, hrefs(html('blog/a'))]).toEqual([[], ['/blog/2026/b/']])
})

test("Astro's own loader waits for a large collection whose folder is computed", async () => {
  const posts = Array.from({ length: 600 }, (_, index) => [`${index}.md`, prose('word').repeat(20)])
  const root = makeAstroProject({
    ...blog({ ...LINKED, ...Object.fromEntries(posts) }, { processor: 'unified' }),
    ...STOCK_AND_COMPUTED,
    'src/pages/blog/[...id].astro': entryPage('posts', "({ id }) => id === 'b'"),
  })
  expect(hrefs((await build(root)).html('stock/c'))).toEqual(['/blog/b/'])
})
