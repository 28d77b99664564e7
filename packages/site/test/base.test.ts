// Where a folder is served is no part of a page's identity.
import { checkBuilt } from '@permaslug/site'
import { expect, test } from 'vitest'
import { liveSite } from '../../../test/support/live-site.ts'
import { article, builtHistory } from './built.ts'

const page = (title, sections, more = '') =>
  `<!doctype html><title>Site</title>${more}<main>${article(title, sections)}</main>`
const site = (name, more = {}) => ({
  'index.html': page('Home', { Hi: 0 }),
  'faq.html': page('FAQ', { Why: 3 }),
  [name]: page('Guide', { Install: 1, Use: 2 }),
  ...more,
})

test('with no base known, a redirect page has only relative URLs, and the check follows them below any base', async () => {
  const history = builtHistory()
  await history.keep(site('a/old/index.html'))
  await history.keep(site('b/new.html', { 'links.html': '<a href="a/old/#use">Use</a>' }))
  expect(history.read('a/old/index.html')).toContain('data-to="../../b/new.html"')
  expect(history.read('a/old/index.html')).not.toMatch(/(?:href|url)="?\//)
  for (const base of ['/', '/proj'])
    expect((await checkBuilt('out', { root: history.root, base })).problems).toEqual([])
})

test('a base that is given, changed and taken away loses no old URL', async () => {
  const history = builtHistory()
  await history.keep(site('old.html'))
  await history.keep(site('new.html'))
  const given = await history.keep(site('new.html'), { base: '/proj' })
  expect([given.redirects, given.changes, given.rules]).toEqual([
    { '/proj/old.html': '/proj/new.html' },
    [],
    [],
  ])
  const changed = await history.keep(site('newer.html'), { base: '/docs/v2' })
  expect(changed.redirects).toEqual({
    '/docs/v2/old.html': '/docs/v2/newer.html',
    '/docs/v2/new.html': '/docs/v2/newer.html',
  })
  const without = await history.keep(site('newer.html'))
  // The site may really have moved to the root, so the former paths lead there too.
  expect(without.redirects).toMatchObject({ '/old.html': '/newer.html', '/docs/v2/faq.html': '/faq.html' })
  expect((await history.keep(site('newer.html'), { base: '/docs/v2' })).redirects).toEqual(changed.redirects)
})

test("a site that moves below a path keeps its former paths in a host's rules", async () => {
  const history = builtHistory({ redirects: ['html', 'nginx'] })
  await history.keep(site('a.html'))
  const { redirects, rules } = await history.keep(site('a.html'), { base: '/docs' })
  expect([redirects['/a.html'], rules]).toEqual(['/docs/a.html', []])
})

test('a change of base does not make a frozen lock stale', async () => {
  const history = builtHistory()
  await history.keep(site('a.html'))
  expect((await history.keep(site('a.html'), { base: '/proj', frozen: true })).rules).toEqual([])
})

test('the base is the path of `published`, also for a live copy that was made without it', async () => {
  const [history, live] = [builtHistory(), await liveSite('/proj')]
  const published = `${live.url}/proj/`
  await history.keep(site('old.html'), { published, base: '/' })
  live.deploy(history.out)
  const { base, redirects } = await history.keep(site('new.html'), { published })
  expect([base.path, redirects]).toEqual(['/proj', { '/proj/old.html': '/proj/new.html' }])
})

test('the sitemap shows the base, and an error page with links from the root does not', async () => {
  const urls = ['', 'faq.html'].map((name) => `<url><loc>https://example.com/proj/${name}</loc></url>`)
  const baseOf = async (more) => (await builtHistory().keep(site('a.html', more))).base
  expect(await baseOf({ 'sitemap.xml': `<urlset>${urls.join('')}</urlset>` })).toEqual({
    path: '/proj',
    isDetected: true,
  })
  const relative = page('B', {}, '<a href="faq.html">a</a><a href="a.html">b</a><a href="./">c</a>')
  expect(
    await baseOf({ '404.html': '<a href="/">a</a><a href="/faq.html">b</a>', 'b.html': relative }),
  ).toMatchObject({ isAssumed: true })
})
