// One site is built twice, and every test here reads the second build.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { build, hrefs, makeAstroProject } from '../../../test/support/astro.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { astroConfig, contentConfig, inFolder, prose } from './sites.ts'
import { section } from './theme.ts'

/** It puts the start of its content into a meta tag, as it gets it from Astro. */
const LAYOUT = `---
const content = await Astro.slots.render('default')
---
<html><head><meta charset="utf-8" /><meta name="slot" content={content.trim().slice(0, 12)} /></head>
<body><main><Fragment set:html={content} /></main></body></html>`

const page = (code, body) => `---
import { getCollection, getEntry, render } from 'astro:content'
import Layout from '/src/Layout.astro'
${code}
---
${body}`

const entriesOf = (collection) =>
  `export const getStaticPaths = async () => (await getCollection('${collection}')).map((entry) => ({ params: { id: entry.id }, props: { entry } }))`

const several = (entries) =>
  `const parts = await Promise.all((${entries}).sort((a, b) => a.id.localeCompare(b.id)).map(render))`
const PARTS = '{parts.map(({ Content }) => <Content />)}'

/** It makes links absolute from each post's URL and drops comments, as a feed with a sanitizer does. */
const FEED = `import { getCollection } from 'astro:content'
export async function GET({ site }) {
  const items = (await getCollection('posts', ({ rendered }) => rendered)).map(({ id, rendered }) => {
    const link = new URL('/posts/' + id + '/', site)
    const absolute = (from) => rendered.html.replace(/<!--.*?-->/g, '').replace(/href="([^"]*)"/g, (_, href) => 'href="' + new URL(href, from) + '"')
    const escape = (html) => html.replaceAll('<', '&lt;').replaceAll('"', '&quot;')
    return '<item><link>' + link + '</link>' + escape(absolute(link) + absolute(site)) + '</item>'
  })
  return new Response(items.sort().join(''))
}`

const SEEN = `import { getEntry, render } from 'astro:content'
import renderer from '@astrojs/mdx/server.js'
import { experimental_AstroContainer as Container } from 'astro/container'
import { compiledContent } from '../../data/note.md'
export async function GET() {
  const container = await Container.create()
  container.addServerRenderer({ name: 'astro:jsx', renderer })
  const contained = async (id) => container.renderToString((await render(await getEntry('posts', id))).Content)
  const texts = [(await getEntry('posts', 'a/next')).rendered.html, await compiledContent(), await contained('a/next'), await contained('x')]
  // No later step can find anything to take out of this.
  return new Response(JSON.stringify(texts.map((text) => btoa(text.trim()))))
}`

const MIDDLEWARE = `export async function onRequest(_, next) {
  const response = await next()
  const text = await response.text()
  return new Response(text.replace('<body>', '<body data-comments="' + (text.split('<!--').length - 1) + '">'), response)
}`

const SITE = {
  ...astroConfig({ options: '{ lock: true }', astro: "site: 'https://example.com'" }),
  ...contentConfig(
    Object.fromEntries(
      ['posts', 'raw', 'styled', 'parts'].map((name) => [
        name,
        `astroGlob({ pattern: '**/*.{md,mdx}', base: 'data/${name}' })`,
      ]),
    ),
  ),
  'src/Layout.astro': LAYOUT,
  'src/middleware.js': MIDDLEWARE,
  ...inFolder('src/pages', {
    'posts/[...id].astro': page(
      `${entriesOf('posts')}\nconst { Content } = await render(Astro.props.entry)`,
      '<Layout><Content /></Layout>',
    ),
    'raw/[id].astro': page(
      entriesOf('raw'),
      '<Layout><div set:html={Astro.props.entry.rendered.html} /></Layout>',
    ),
    'styled/[id].astro': page(
      entriesOf('styled'),
      `<Layout><div set:html={Astro.props.entry.rendered.html.replaceAll('<p>', '<p class="text">')} /></Layout>`,
    ),
    'all.astro': page(
      several("await getCollection('posts')"),
      `<Layout><h2 id="all">All</h2><p>${prose('all')}</p>${PARTS}</Layout>`,
    ),
    'series/[name].astro': page(
      `export const getStaticPaths = () => [{ params: { name: 'intro' } }]\n${several("await getCollection('parts')")}`,
      `<Layout>${PARTS}</Layout>`,
    ),
    'index.astro': page(
      "const { html } = (await getEntry('posts', 'a/first')).rendered",
      '<div set:html={/^<p>.*?<\\/p>/s.exec(html)?.[0]} />',
    ),
    'feed.xml.js': FEED,
    'seen.json.js': SEEN,
  }),
  ...inFolder('data', {
    'posts/a/first.md': `[next](./next.md)\n\n${section('Old words', 'word')}${section('Travels', 'travel')}`,
    'posts/a/next.md': 'After a.',
    'posts/b/first.md': `[next](./next.md) [raw](../../raw/one.md#size)\n\n${section('Summary', 'sum')}`,
    'posts/b/next.md': `After b.\n\n${section('Recap', 'recap')}`,
    'posts/x.mdx': `In MDX.`,
    'raw/one.md': `${section('Size', 'size')}[a](../posts/a/next.md)`,
    'styled/short.md': `${section('Colours', 'colour')}${section('Fonts', 'font')}[long](./long.md)`,
    'styled/long.md': `${section('Colours', 'colour')}${section('Fonts', 'font')}[long](./long.md)\n\n[short](./short.md)`,
    'parts/intro.md': section('Intro', 'intro'),
    'parts/more.md': section('Part two', 'two'),
    'note.md': 'A note.',
  }),
}

const CHANGES = {
  'src/pages/all.astro': SITE['src/pages/all.astro'].replace('"all">All', '"every">Every'),
  ...inFolder('data', {
    'posts/a/first.md': `[next](./next.md)\n\n${section('New phrase', 'word')}`,
    'posts/b/next.md': `After b.\n\n${section('Summary', 'recap')}`,
    'raw/one.md': `${SITE['data/raw/one.md']}\n\n${section('Travels', 'travel')}`,
    'parts/more.md': section('Second part', 'two'),
  }),
}

let building = null

/** The text of each file of the second build, and of the lock. */
function built() {
  building ??= (async () => {
    const root = makeAstroProject(SITE)
    const first = await build(root)
    expect([first.code, first.problems], first.log).toEqual([0, []])
    writeFiles(root, CHANGES)
    const { code, problems, log } = await build(root)
    expect([code, problems], log).toEqual([0, []])
    const names = readdirSync(join(root, 'dist'), { recursive: true }).filter((name) => name.includes('.'))
    const read = (name) => [
      name.replaceAll('\\', '/').replace('/index.html', ''),
      readFileSync(join(root, 'dist', name), 'utf8'),
    ]
    return Object.fromEntries([...names, '../permaslug.lock.json'].map(read))
  })()
  return building
}

const movedOn = (html) => JSON.parse(/data-permaslug-moved="([^"]*)"/.exec(html)[1].replaceAll('&#34;', '"'))

test("the user's code gets a file's HTML as Astro renders it", async () => {
  const seen = JSON.parse((await built())['seen.json']).map((text) => atob(text))
  expect(seen).toEqual(['<p>After a.</p>', '<p>A note.</p>', '<p>After a.</p>', '<p>In MDX.</p>'])
})

test('a layout and a middleware see nothing of ours around the content', async () => {
  const files = await built()
  for (const [path, start] of [
    ['posts/a/next', 'After a'],
    ['posts/x', 'In MDX'],
  ]) {
    expect(files[path]).toMatch(new RegExp(`<meta name="slot" content="(?:<|&lt;)p(?:>|&gt;)${start}`))
    expect(files[path]).toContain('<body data-comments="0">')
  }
})

test("an excerpt can be taken from a file's first paragraph, and its links lead to pages", async () => {
  const files = await built()
  expect(files['index.html']).toContain('>next</a></p>')
  expect(hrefs(files['index.html'])).toEqual(['/posts/a/next/'])
})

test('a feed that makes links absolute gets the URLs of their pages', async () => {
  const links = [...(await built())['feed.xml'].matchAll(/href=&quot;https:\/\/example\.com(.*?)&quot;/g)]
  const ofB = ['/posts/b/next/', '/raw/one/#size']
  expect(links.map(([, path]) => path)).toEqual(['/posts/a/next/', '/posts/a/next/', ...ofB, ...ofB])
})

test("a page that takes a file's HTML with `set:html` is that file's page", async () => {
  const files = await built()
  expect(hrefs(files['raw/one'])).toEqual(['/posts/a/next/'])
  const { pages } = JSON.parse(files['../permaslug.lock.json'])
  expect(pages.find(({ path }) => path === '/raw/one/').file).toBe('data/raw/one.md')
})

test("a page that changes the tags of a file's HTML is that file's page, and not the page of a near copy", async () => {
  const files = await built()
  expect(hrefs(files['styled/long'])).toEqual(['/styled/long/', '/styled/short/'])
  const { pages } = JSON.parse(files['../permaslug.lock.json'])
  expect(
    pages.filter(({ path }) => path.startsWith('/styled/')).map(({ path, file }) => [path, file]),
  ).toEqual([
    ['/styled/long/', 'data/styled/long.md'],
    ['/styled/short/', 'data/styled/short.md'],
  ])
})

test('a list of whole posts answers to their old ids, and to its own', async () => {
  const { all } = await built()
  expect(all).toContain('<span data-permaslug-keep id="old-words"></span>New phrase')
  expect(all).toContain('<span data-permaslug-keep id="all"></span>Every')
  expect(hrefs(all)).toEqual(['/posts/a/next/', '/posts/b/next/', '/raw/one/#size'])
  // The list has `#summary` twice now, so only the post's own page has a sure place for `#recap`.
  expect(movedOn(all)).toEqual([
    ['recap', '/posts/b/next/#summary'],
    ['travels', '/raw/one/#travels'],
  ])
})

test('a series on one page keeps the old ids of every part', async () => {
  expect((await built())['series/intro']).toContain(
    '<span data-permaslug-keep id="part-two"></span>Second part',
  )
})
