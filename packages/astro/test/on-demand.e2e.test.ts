import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { build, hrefs, makeAstroProject } from '../../../test/support/astro.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { astroConfig, blog, contentConfig, entryPage, inBlog, inFolder, ourGlob, prose } from './sites.ts'

/** The least that Astro takes for an adapter. As some do, it deploys a copy of the static files. */
const ADAPTER = `adapter: { name: 'host', hooks: { 'astro:config:done': ({ setAdapter }) => setAdapter({
  name: 'host',
  entrypointResolution: 'auto',
  serverEntrypoint: new URL('./server.js', import.meta.url),
  supportedAstroFeatures: { serverOutput: 'stable', sharpImageService: 'stable' },
}), 'astro:build:done': ({ dir }) => process.getBuiltinModule('fs').cpSync(dir, 'deployed', { recursive: true }) } }`
const SERVER = {
  'server.js': `import { createApp } from 'astro/app/entrypoint'
    export const get = async (path) => (await createApp().render(new Request('http://site.test' + path))).text()`,
}

const livePage = (collection) => `---
import { getEntry, render } from 'astro:content'
export const prerender = false
const { Content } = await render(await getEntry('${collection}', Astro.params.id))
---
<Content />`

const pathsIn = (root) =>
  JSON.parse(readFileSync(join(root, 'permaslug.lock.json'), 'utf8')).pages.map(
    ({ path, removed }) => removed ?? path,
  )

test('pages that a server renders are locked and linked by their permalink, beside prerendered ones', async () => {
  const news = (heading) => `---\ndate: 2026-03-01\n---\n## ${heading}\n\n${prose('news')} [a](./Other.md)`
  const configure = (content) => astroConfig({ astro: ADAPTER, options: `{ lock: true, ${content} }` })
  const root = makeAstroProject({
    ...SERVER,
    ...configure(''),
    ...contentConfig({
      news: "astroGlob({ pattern: '*.md', base: './news' })",
      blog: "astroGlob({ pattern: '*.md', base: './src/content/blog' })",
    }),
    'src/pages/news/[year]/[id].astro': livePage('news'),
    'src/pages/blog/[...id].astro': entryPage('blog'),
    ...inFolder('news', { 'Größe.md': news('Old words'), 'Other.md': '---\ndate: 2025-01-01\n---' }),
    ...inBlog({ 'a.md': '[a](../../../news/Other.md) [b](/news/2020/any/)' }),
  })
  const unknown = await build(root, 'dist/client')
  expect(unknown.problems, unknown.log).toEqual([
    'src/content/blog/a.md:1:1 missing-page',
    'news unknown-collection',
  ])
  const [content] = /content: \[\{.*?\}\]/.exec(unknown.log)

  writeFiles(root, configure(content))
  const first = await build(root, 'dist/client')
  expect([first.problems, hrefs(first.html('blog/a'))]).toEqual([
    [],
    ['/news/2025/other/', '/news/2020/any/'],
  ])
  expect(pathsIn(root).sort()).toEqual(['/blog/a/', '/news/2025/other/', '/news/2026/größe/'])

  writeFiles(root, inFolder('news', { 'Größe.md': null, 'size.md': news('New phrase') }))
  const second = await build(root, 'deployed')
  expect(second.problems, second.log).toEqual([])
  expect(second.html('news/2026/größe')).toContain('data-to="/news/2026/size/"')
  const { get } = await import(pathToFileURL(join(root, 'dist/server/entry.mjs')))
  const html = await get('/news/2026/size/')
  expect(html).toContain('<span id="old-words"></span>New phrase')
  expect(hrefs(html)).toEqual(['/news/2025/other/'])
})

test('a feed that a server renders has nothing of ours but the resolved links', async () => {
  const root = makeAstroProject({
    ...SERVER,
    ...blog({ 'a.md': '[b](./b.md)', 'b.md': '' }, { astro: ADAPTER }),
    'src/pages/rss.xml.js': `import { getEntry } from 'astro:content'
      export const prerender = false
      export const GET = async () => new Response((await getEntry('blog', 'a')).rendered.html)`,
  })
  const { problems, log } = await build(root, 'dist/client')
  expect(problems, log).toEqual([])
  const { get } = await import(pathToFileURL(join(root, 'dist/server/entry.mjs')))
  expect((await get('/rss.xml')).trim()).toBe('<p><a href="/blog/b/">b</a></p>')
})

test('with nothing prerendered, our loader needs no option, and pages of the last build stay', async () => {
  const root = makeAstroProject({
    ...SERVER,
    ...blog({ 'Über.md': '' }, { astro: ADAPTER, options: '{ lock: true }' }),
    ...contentConfig({
      blog: ourGlob('./src/content/blog'),
      notes: "astroGlob({ pattern: '*.md', base: './notes' })",
    }),
    'src/pages/n/[id].astro': entryPage('notes'),
    'notes/a.md': '## A',
  })
  await build(root, 'dist/client')
  writeFiles(root, {
    'src/pages/blog/[...id].astro': livePage('blog'),
    'src/pages/n/[id].astro': livePage('notes'),
    ...inBlog({ 'Über.md': '---\nslug: about\n---\n[a](../../../notes/a.md)' }),
  })
  const { problems, log, html } = await build(root, 'dist/client')
  expect(problems, log).toEqual([])
  expect(pathsIn(root)).toEqual(['/blog/about/', '/n/a/'])
  expect(html('blog/uber')).toContain('data-to="/blog/about/"')
  const { get } = await import(pathToFileURL(join(root, 'dist/server/entry.mjs')))
  expect(hrefs(await get('/blog/about/'))).toEqual(['/n/a/'])
})
