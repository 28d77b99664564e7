import { readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { lockSite } from '@permaslug/site'
import { expect, test } from 'vitest'
import { build, hrefs, makeAstroProject, startDev } from '../../../test/support/astro.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { blog, contentConfig, inBlog, inFolder, ourGlob, prose } from './sites.ts'
import { section } from './theme.ts'

const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 150 })
const TARGET = `## Größe\n\n${prose('size')}`
const tagPage = (more) =>
  `---\nexport const getStaticPaths = () => [{ params: { tag: 'x' } }]\n---\n<main><p>${prose('tag')}</p>${more}</main>`

test.each([
  ['satteri', ourGlob('./src/content/blog')],
  ['unified', "astroGlob({ pattern: '**/*.{md,mdx}', base: './src/content/blog', generateId })"],
])('a dev server follows every change, with %s and %s', async (processor, loader) => {
  const link = '[a](./Target.md#größe)'
  const config = { processor, astro: "base: '/site'" }
  const root = makeAstroProject({
    ...blog(
      { 'Target.md': TARGET, 'a.md': `${link} [b](/site/about/)`, 'b.mdx': link, 'Über.md': prose('uber') },
      config,
    ),
    ...contentConfig({ blog: loader }),
    'src/pages/about.md': '[a](../content/blog/Target.md#größe)',
  })
  await lockSite({ root, content: [{ dir: 'src/content/blog', base: '/site/blog' }], trailingSlash: true })
  const lock = readFileSync(join(root, 'permaslug.lock.json'), 'utf8')
  const dev = await startDev(root)
  const links = () =>
    Promise.all(['blog/a', 'blog/b', 'about'].map(async (path) => hrefs(await dev.html(`/site/${path}/`))[0]))
  const rename = (from, to) =>
    renameSync(join(root, 'src/content/blog', from), join(root, 'src/content/blog', to))
  expect(await links()).toEqual(Array(3).fill('/site/blog/target/#grosse'))

  writeFiles(root, inBlog({ 'Target.md': `---\nslug: moved\n---\n${TARGET}` }))
  await eventually(links).toEqual(Array(3).fill('/site/blog/moved/#grosse'))
  const { status, headers } = await dev.get('/site/blog/target/?q=1')
  expect([status, headers.get('location')]).toEqual([302, '/site/blog/moved/?q=1'])

  rename('Über.md', 'uber.md')
  writeFiles(root, inBlog({ 'New Page#.md': '## Neu' }))
  await eventually(() => dev.html('/site/blog/new-page/')).toContain('id="neu"')
  await eventually(() => dev.html('/site/blog/uber/')).toContain('uber0')
  expect(dev.problems()).toEqual([])

  writeFiles(root, inBlog({ 'UBER!.md': 'The rival' }))
  await eventually(dev.problems).toEqual(['src/content/blog/UBER!.md route-collision'])
  expect(await dev.html('/site/blog/uber/')).toContain('uber0')
  writeFiles(root, inBlog({ 'uber.md': null }))
  await eventually(() => dev.html('/site/blog/uber/')).toContain('The rival')

  writeFiles(root, { 'permaslug.config.json': '{ "slug": { "separator": "_" } }' })
  await eventually(() => dev.html('/site/blog/new_page/')).toContain('id="neu"')
  expect(readFileSync(join(root, 'permaslug.lock.json'), 'utf8')).toBe(lock)
})

test('a dev server keeps a computed folder when the content config is saved as it was', async () => {
  const config = contentConfig({ blog: "glob({ pattern: '*.md', base: ['src', 'posts'].join('/') })" })
  const root = makeAstroProject({
    ...blog({}),
    ...config,
    ...inFolder('src/posts', { 'a.md': '[b](./b.md)', 'b.md': '' }),
  })
  const dev = await startDev(root)
  const links = async () => hrefs(await dev.html('/blog/a/'))
  expect(await links()).toEqual(['/blog/b/'])
  writeFiles(root, { ...config, 'src/posts/b.md': '---\nslug: bee\n---' })
  await eventually(links).toEqual(['/blog/bee/'])
})

test('a dev server takes in a folder that is made later, and lets a public file win over an old path', async () => {
  const root = makeAstroProject({ ...blog({}), 'public/kept.html': 'Mine' })
  const dev = await startDev(root)
  await dev.get('/')
  writeFiles(root, inBlog({ 'a.md': '[b](./b.md)', 'b.md': '---\naliases: [/kept.html, /gone.html]\n---' }))
  await eventually(async () => hrefs(await dev.html('/blog/a/'))).toEqual(['/blog/b/'])
  expect((await dev.get('/gone.html')).status).toBe(302)
  expect(await dev.html('/kept.html')).toBe('Mine')
})

test("with Astro's own loader, a dev server uses the paths that the last build saw", async () => {
  const entry = (name) => ({
    path: `/blog/${name}/`,
    file: `src/content/blog/${name}.md`,
    was: [`/blog/old-${name}/`],
    built: true,
    anchors: [{ id: '', depth: 0, text: '', print: '' }],
  })
  const root = makeAstroProject({
    ...blog({ 'a.md': '[b](./b.md)', 'b.md': '', 'old-c.md': 'It has its old name again' }),
    ...contentConfig({ blog: "astroGlob({ pattern: '*.md', base: './src/content/blog' })" }),
    'permaslug.lock.json': JSON.stringify({ version: 2, pages: ['a', 'b', 'c'].map(entry) }),
  })
  const dev = await startDev(root)
  expect(hrefs(await dev.html('/blog/a/'))).toEqual(['/blog/b/'])
  expect((await dev.get('/blog/old-b/')).headers.get('location')).toBe('/blog/b/')
  expect(await dev.html('/blog/old-c/')).toContain('old name again')
  expect(dev.problems()).toEqual([])
})

test("with Astro's own loader, a dev server serves a post that a section has left, and knows old ids", async () => {
  const root = makeAstroProject({
    ...blog(
      {
        'a.md': section('Old words', 'word') + section('Travels', 'travel'),
        'b.md': section('Other', 'other'),
      },
      { options: '{ lock: true }' },
    ),
    ...contentConfig({ blog: "astroGlob({ pattern: '*.md', base: './src/content/blog' })" }),
    'src/pages/tags/[tag].astro': tagPage(`<h2 id="lists">Lists</h2><p>${prose('list')}</p>`),
  })
  await build(root)
  const b = section('Other', 'other') + section('Travels', 'travel') + section('Lists', 'list')
  writeFiles(root, {
    ...inBlog({ 'a.md': section('New phrase', 'word'), 'b.md': b }),
    'src/pages/tags/[tag].astro': tagPage(''),
  })
  await build(root)
  const dev = await startDev(root)
  const post = await dev.html('/blog/a/')
  expect(post).toContain('<span id="old-words"></span>New phrase')
  expect(post).toMatch(/data-permaslug-moved=".*\/blog\/b\/#travels/)
  expect(await dev.html('/tags/x/')).toContain('tag0')

  writeFiles(root, inBlog({ 'b.md': b.replace('Other', 'Another') }))
  await eventually(() => dev.html('/blog/b/')).toContain('<span id="other"></span>Another')
  expect(dev.problems()).toEqual([])
})
