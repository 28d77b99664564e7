import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ASTRO_MAJOR, build, hrefs, makeAstroProject } from '../../../test/support/astro.ts'
import { browserTest, openPage, serve } from '../../../test/support/browser.ts'
import { liveSite } from '../../../test/support/live-site.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { blog, entryPage, inBlog, prose } from './sites.ts'
import { section } from './theme.ts'

const lockOf = (root) => JSON.parse(readFileSync(join(root, 'permaslug.lock.json'), 'utf8'))

browserTest("a moved section is found under Astro's content security policy", async () => {
  const astro = `${ASTRO_MAJOR === 5 ? 'experimental' : 'security'}: { csp: true }`
  const root = makeAstroProject(
    blog(
      { 'a.md': section('Stays', 'stay') + section('Travels', 'travel'), 'b.md': prose('b') },
      { astro, options: '{ lock: true }' },
    ),
  )
  await build(root)
  writeFiles(
    root,
    inBlog({ 'a.md': section('Stays', 'stay'), 'b.md': `${prose('b')}\n${section('Travels', 'travel')}` }),
  )
  const { html, log } = await build(root)
  expect(html('blog/a'), log).toContain('http-equiv="content-security-policy"')
  const origin = await serve(join(root, 'dist'))
  const { page, errors } = await openPage()
  await page.goto(`${origin}/blog/a/#travels`, { waitUntil: 'commit' })
  await page.waitForURL(`${origin}/blog/b/#travels`)
  expect(errors).toEqual([])
})

test("an old path that has the user's own Netlify rule gets no page, and the lock follows the rule", async () => {
  const names = ['one', 'two', 'three', 'target']
  const root = makeAstroProject(
    blog(Object.fromEntries(names.map((name) => [`${name}.md`, prose(name)])), { options: '{ lock: true }' }),
  )
  await build(root)
  writeFiles(root, {
    ...inBlog(
      Object.fromEntries(
        names.slice(0, 3).flatMap((name) => [
          [`${name}.md`, null],
          [`new-${name}.md`, prose(name)],
        ]),
      ),
    ),
    'public/_redirects': '/blog/one /blog/target/ 301\n',
    'netlify.toml': '[[redirects]]\nfrom = "/blog/two"\nto = "https://example.com/"\n',
  })
  const { html, problems, log } = await build(root)
  expect(problems, log).toEqual([])
  expect([html('blog/one'), html('blog/two')]).toEqual([undefined, undefined])
  expect(html('blog/three')).toContain('data-to="/blog/new-three/"')
  expect(lockOf(root).pages.find(({ path }) => path === '/blog/target/').was).toEqual(['/blog/one/'])
})

test('the public lock says nothing of an unlisted page', async () => {
  const live = await liveSite()
  const unlisted = '---\nunlisted: true\n---\n'
  const root = makeAstroProject({
    ...blog(
      {
        'open.md': '[a](./linked.md)',
        'linked.md': unlisted,
        'secret.md': unlisted + section('Plans', 'plan'),
      },
      { options: `{ published: '${live.url}' }` },
    ),
    'src/pages/blog/[...id].astro': entryPage('blog').replace(
      '</head>',
      '{Astro.props.entry.data.unlisted && <meta name="robots" content="noindex" />}</head>',
    ),
  })
  const { code, log } = await build(root)
  expect(code, log).toBe(0)
  live.deploy(join(root, 'dist'))
  expect(JSON.parse(live.lockText()).pages.map(({ path }) => path)).toEqual(['/blog/linked/', '/blog/open/'])
  expect(live.lockText()).not.toMatch(/secret|plans/i)
})

test('a site that is large enough for a second thread gets the same lock and links from it', async () => {
  const text = (index) =>
    `[next](./${(index + 1) % 60}.md#long)\n\n${section('Long', 'word')}${prose('more').repeat(40)}`
  const posts = Array.from({ length: 60 }, (_, index) => [`${index}.md`, text(index)])
  const root = makeAstroProject(blog(Object.fromEntries(posts), { options: '{ lock: true }' }))
  const { html, problems, log } = await build(root)
  expect(problems, log).toEqual([])
  for (const index of posts.keys())
    expect(hrefs(html(`blog/${index}`))).toEqual([`/blog/${(index + 1) % 60}/#long`])
  const { pages } = lockOf(root)
  expect([pages.length, new Set(pages.map(({ anchors }) => JSON.stringify(anchors))).size]).toEqual([60, 1])
})

test.runIf(ASTRO_MAJOR >= 7).each(['parallelPrerender', 'incrementalBuild'])(
  'the files of pages are known with `%s`',
  async (flag) => {
    const root = makeAstroProject({
      ...blog(
        { 'a.mdx': '[b](./b.md)', 'b.md': '[a](./a.mdx)' },
        { astro: `experimental: { ${flag}: true }`, options: '{ lock: true }' },
      ),
      'src/pages/blog/[...id].astro': entryPage('blog').replace(
        'props: { entry }',
        'props: { entry }, cacheKey: String(entry.digest)',
      ),
    })
    // The second build may take its pages from the first.
    for (const _ of [1, 2]) {
      const { html, problems, log } = await build(root)
      expect([problems, hrefs(html('blog/a')), hrefs(html('blog/b'))], log).toEqual([
        [],
        ['/blog/b/'],
        ['/blog/a/'],
      ])
      expect(lockOf(root).pages.map(({ file }) => file)).toEqual([
        'src/content/blog/a.mdx',
        'src/content/blog/b.md',
      ])
    }
  },
)
