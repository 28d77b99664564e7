import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { generateId } from '@permaslug/astro/loader'
import { expect, test } from 'vitest'
import { build, headingIds, hrefs, makeAstroProject } from '../../../test/support/astro.ts'
import { makeProject, writeFiles } from '../../../test/support/project.ts'
import { astroConfig, blog, contentConfig, entryPage, inBlog, inFolder, ourGlob, tocOf } from './sites.ts'

const lockOf = (root) => readFileSync(join(root, 'permaslug.lock.json'), 'utf8')

const idsPage = (...names) => `---
import { getCollection } from 'astro:content'
const lists = await Promise.all(${JSON.stringify(names)}.map((name) => getCollection(name)))
---
<p>{lists.map((list) => list.map(({ id }) => id).sort().join(' ')).join(' | ')}</p>`

const LANGUAGE_PAGE = entryPage('recipes').replace(
  /params: \{.*?\}/,
  "params: { lang: entry.id.split('/')[0], id: entry.id.split('/')[1] }",
)

test("collections are found wherever they are, under Astro's base, i18n and file format", async () => {
  const root = makeAstroProject({
    ...astroConfig({
      options: "{ lock: true, onCollision: 'suffix' }",
      astro: `base: '/site', build: { format: 'file' },
        i18n: { defaultLocale: 'de', locales: ['de', 'uk', { path: 'turkish', codes: ['tr'] }] }`,
    }),
    ...contentConfig({
      posts: ourGlob('./writing', "['**/*.md', '!private']"),
      manual: "glob({ pattern: '**/*.md', base: ['docs', 'manual'].join('/') })",
      recipes: ourGlob('./src/content/recipes'),
      people: ourGlob('./src/people', "'*.{json,yaml}'"),
      notes: ourGlob('./src/content/notes'),
      stock: "astroGlob({ pattern: '*.md', base: './src/content/stock' })",
    }),
    'src/pages/index.astro': idsPage('people', 'notes', 'recipes'),
    'src/pages/news/[...id].astro': entryPage('posts'),
    'src/pages/[...id].astro': entryPage('manual'),
    'src/pages/[lang]/cook/[id].astro': LANGUAGE_PAGE,
    'src/pages/stock/[...id].astro': entryPage('stock'),
    ...inFolder('writing', {
      'Größe.md':
        '## Über\n\n[a](../docs/manual/Start%20Here.md) [b](../src/content/stock/Äpfel.md) [c](../src/content/recipes/uk/Борщ%20гарний.md)',
      'groesse.md': 'The file that is already named so.',
      'uk/Привіт.md': '## Гарний',
      'turkish/index.md': '## Ü & I',
      'private/Plans.md': 'Left out by the pattern.',
    }),
    'docs/manual/Start Here.md': '[a](../../writing/Größe.md#über)',
    'src/content/recipes/uk/Борщ гарний.md': '## Гарний',
    'src/people/Zoë Müller.json': '{}',
    'src/people/Анна.yaml': 'name: Anna',
    ...inFolder('src/content/notes', { 'A b.md': '', 'a-b.md': '' }),
    'src/content/stock/Äpfel.md': '## Äpfel\n\n[a](../../../writing/groesse.md)',
  })
  const { code, log, problems, html, pages } = await build(root)
  expect(code, log).toBe(0)
  expect(problems).toEqual([])
  expect(pages()).toEqual([
    '/',
    '/news/groesse',
    '/news/groesse-1',
    '/news/turkish',
    '/news/uk/pryvit',
    '/start-here',
    '/stock/äpfel',
    '/uk/cook/borshch-harnyi',
  ])
  expect(html('index')).toContain('anna zoe-mueller | a-b a-b-1 | uk/borshch-harnyi')
  expect(hrefs(html('news/groesse-1')).map(decodeURI)).toEqual([
    '/site/start-here',
    '/site/stock/äpfel',
    '/site/uk/cook/borshch-harnyi',
  ])
  expect(hrefs(html('start-here'))).toEqual(['/site/news/groesse-1#ueber'])
  expect(tocOf(html('news/turkish'))).toEqual(['u-ve-i'])
  expect(tocOf(html('uk/cook/borshch-harnyi'))).toEqual(['harnyi'])
  expect(tocOf(html('stock/äpfel'))).toEqual(['aepfel'])
  expect(hrefs(html('stock/äpfel'))).toEqual(['/site/news/groesse'])
  expect(lockOf(root)).not.toMatch(/private|notes/)

  writeFiles(root, {
    'writing/groesse.md': null,
    'docs/manual/Start Here.md': '---\nslug: start\n---',
  })
  expect((await build(root)).pages()).toContain('/news/groesse-1')
  expect(readFileSync(join(root, 'dist/start-here.html'), 'utf8')).toContain('data-to="/site/start"')
})

test('the lock has the pages that were built, even one that our plugins did not see', async () => {
  const root = makeAstroProject({
    ...astroConfig({ integrations: '[permaslug({ lock: true }), mdx({ extendMarkdownConfig: false })]' }),
    ...contentConfig({ blog: ourGlob('./src/content/blog'), docs: ourGlob('./src/content/docs') }),
    'src/pages/blog/[...id].astro': entryPage('blog', "({ id }) => id !== 'later'"),
    'src/pages/[...id].astro': entryPage('docs').replace(/id: entry.*?\}/, "id: 'v2/' + entry.id }"),
    ...inBlog({ 'Now.mdx': '', 'Later.md': '' }),
    'src/content/docs/Set Up.md': '',
  })
  const { code, log, problems } = await build(root)
  expect([code, problems], log).toEqual([0, ['src/content/blog/Now.mdx skipped-plugin']])
  expect(JSON.parse(lockOf(root)).pages.map(({ path }) => path)).toEqual(['/blog/now/', '/v2/set-up/'])
})

test("`content` may be above the loader's folder, and changes no path that Astro's own loader names", async () => {
  const root = makeAstroProject({
    ...blog(
      { 'Ä b.md': '[a](../../stock/Ö.md) [b](./index.md)', 'index.md': '' },
      { options: "{ content: ['src/content', { dir: 'src/stock', base: '/stock' }] }" },
    ),
    ...contentConfig({
      blog: "astroGlob({ pattern: '*.md', base: './src/content/blog', generateId })",
      stock: "astroGlob({ pattern: '*.md', base: './src/stock' })",
    }),
    'src/stock/Ö.md': '',
    'src/pages/stock/[...id].astro': entryPage('stock'),
  })
  const { problems, html } = await build(root)
  expect(hrefs(html('blog/a-b')).map(decodeURI)).toEqual(['/stock/ö/', '/blog/'])
  expect(problems).toEqual([])
})

test('a project with no collections gets heading ids and a lock', async () => {
  const root = makeAstroProject({
    ...astroConfig({
      options: '{ lock: true }',
      astro: "i18n: { defaultLocale: 'en', locales: ['en', 'de'] }",
    }),
    'src/pages/de/index.md': '## Größe',
    'src/pages/de/other.mdx': '---\nlang: fr\n---\n## Tôt & tard',
  })
  const { problems, html } = await build(root)
  expect([...headingIds(html('de')), ...headingIds(html('de/other'))]).toEqual(['groesse', 'tot-et-tard'])
  expect(problems).toEqual([])
  expect(lockOf(root)).toContain('/de/other/')
})

test('the loader alone names entries by the config file, and refuses collisions', async () => {
  const root = makeAstroProject({
    ...blog({ '01-Über uns.md': '## Größe' }, { integrations: '[]' }),
    'permaslug.config.json': '{ "stripOrder": true }',
  })
  expect(tocOf((await build(root)).html('blog/uber-uns'))).toEqual(['größe'])
  writeFiles(root, inBlog({ '02-uber-uns.md': '' }))
  const { code, problems } = await build(root)
  expect(code).not.toBe(0)
  expect(problems).toEqual(['src/content/blog/02-uber-uns.md route-collision'])
})

test('`generateId` alone uses the default options, and refuses collisions', () => {
  const base = pathToFileURL(`${makeProject({ 'Zoë.json': '{}', 'zoe.json': '{}' })}/`)
  const id = (entry, data = {}) => generateId({ entry, base, data })
  expect([id('index.md'), id('Guide/index.md'), id('a.md', { slug: 'My/Own' }), id('Zoë.json')]).toEqual([
    'index',
    'guide',
    'My/Own',
    'zoe',
  ])
  expect(() => id('zoe.json')).toThrow(/Zoë\.json` and `.*zoe\.json` both have the id `zoe`/)
  expect(() => id('b.md', { slug: '../up' })).toThrow(/b\.md: Front matter `slug`/)
})
