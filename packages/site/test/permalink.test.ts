import { expect, test } from 'vitest'
import { history, load, prose, summaryOf } from './content.ts'

const post = (matter) => `---\n${matter}\n---\n`
const withPermalink = (permalink, more) => ({
  content: [{ dir: 'content', base: '/blog', permalink }],
  ...more,
})

test.each([
  ['/:year/:month/:day/:slug', 'news/Héllo.md', 'date: 2026-03-01T23:30:00-08:00', '/blog/2026/03/01/hello'],
  ['/:year-:month/:slug', 'a.md', "pubDate: 'Jul 08 2022'", '/blog/2022-07/a'],
  ['/:year/:slug', '2025-12-31-eve.md', '', '/blog/2025/eve'],
  [':dir/:slug', 'Old News/a.md', 'slug: Own', '/blog/old-news/Own'],
  ['/:dir/:slug', 'a.md', '', '/blog/a'],
  ['/posts/:dir/:slug', 'news/trip/index.md', '', '/blog/posts/news/trip'],
  ['/:locale/posts/:dir/:slug', 'de/neu/Größe.md', '', '/blog/de/posts/neu/groesse'],
  ['/:tags/:id', 'a.md', 'tags: [C++, b]\nid: 17', '/blog/c-plus-plus/17'],
  [({ slug, frontmatter }) => `/${frontmatter.id}/${slug}/`, 'x/A.md', 'id: 4', '/blog/4/x/a'],
])('%s places %s', async (permalink, file, matter, path) => {
  const site = await load(
    { [file]: post(matter) },
    withPermalink(permalink, { stripDate: true, locales: ['de'] }),
  )
  expect(summaryOf(site)).toMatchObject({ paths: { [file]: path }, rules: [] })
})

test.each([
  ['/:year/:slug', /no date/],
  ['/:constructor/:slug', /Set front matter `constructor`/],
  [() => '/../up', /is no path/],
  [() => undefined, /Return a path/],
])('a page that %s cannot place is an error', async (permalink, message) => {
  const { problems, manifest } = await load({ 'a.md': '' }, withPermalink(permalink))
  expect(problems).toMatchObject([
    { rule: 'invalid-slug', file: 'content/a.md', message: expect.stringMatching(message) },
  ])
  expect(manifest.routes).toEqual([])
})

test('a pattern that names nothing of a page is refused', async () => {
  await expect(load({ 'a.md': '' }, withPermalink('/%slug%'))).rejects.toThrow(/`content`/)
})

test('links and the lock follow a permalink', async () => {
  const site = history()
  await site.publish({ 'a.md': post('date: 2026-01-02') + prose('a'), 'b.md': post('date: 2025-01-02') })
  const next = await site.publish({}, withPermalink('/:year/:slug'))
  expect(next.redirects).toEqual({ '/a': '/blog/2026/a', '/b': '/blog/2025/b' })
  expect(next.site.page(`${site.root}/content/b.md`).resolveLink('./a.md')).toEqual({ url: '/blog/2026/a' })
})
