import { writeFileSync } from 'node:fs'
import { formatRedirects, loadSite } from '@permaslug/site'
import { correctUrl } from '@permaslug/site/host'
import { expect, test } from 'vitest'
import { builtHistory, html } from './built.ts'
import { history, page } from './content.ts'
import { vercel } from './host-rules.ts'

const [guide, faq] = [page({ Install: 1, Use: 2 }), page({ Why: 3, How: 4 })]
const AWAY = 'https://other.example/guide/index.html'

async function published(options = {}) {
  const site = history()
  await site.publish({ 'guide.md': guide, 'faq.md': faq })
  return { ...site, correct: (from, to) => correctUrl(from, to, { root: site.root, ...options }) }
}

test('a page that moved to another host takes its earlier paths and forwards along, build after build', async () => {
  const site = await published()
  await site.publish({ 'guide.md': null, 'manual.md': guide })
  await site.correct('/handbook', '/manual')
  expect(JSON.parse(site.lockText()).version).toBe(2)
  site.edit({ 'manual.md': null })
  await site.correct('/manual', AWAY)
  for (const _ of [1, 2]) {
    const { redirects, rules } = await site.publish()
    expect([redirects, rules]).toEqual([{ '/guide': AWAY, '/handbook': AWAY, '/manual': AWAY }, []])
    expect(JSON.parse(site.lockText()).version).toBe(3)
  }
  expect((await loadSite({ root: site.root, lock: 'frozen' })).problems).toEqual([])
  expect((await site.publish({ 'manual.md': guide })).redirects).not.toHaveProperty('/manual')
})

test('an anchor can lead to another host, and links to either are outdated', async () => {
  const site = await published()
  site.edit({ 'faq.md': page({ Why: 3 }), 'links.md': '[a](faq.md#how) [b](/old?q#x)' })
  await site.correct('/faq#how', 'https://other.example/?page=2#how')
  await site.correct('/old', 'https://other.example/new')
  const { moved, site: built } = await site.publish()
  expect(moved).toEqual({ '/faq#how': 'https://other.example/?page=2#how' })
  expect(built.linkFixes.map(({ to }) => to)).toEqual([
    'https://other.example/?page=2#how',
    'https://other.example/new?q#x',
  ])
})

test('every format writes the full URL, and no sign in it is read as a placeholder', async () => {
  const site = await published()
  await site.correct('/old', "https://other.example/c++/:id/$1/*(it's)/index.html?a=b+c")
  const { site: built } = await site.publish()
  const url = 'https://other.example/c++/%3Aid/%241/%2A%28it%27s%29/index.html?a=b+c'
  const text = (format, existing) => formatRedirects(built, format, existing).text
  for (const format of ['netlify', 'cloudflare']) expect(text(format)).toContain(`\n/old ${url} 301\n`)
  expect(text('nginx')).toContain(`"${url}";`)
  expect(JSON.parse(text('json'))).toEqual([{ from: '/old', to: url }])
  expect(text('vercel', text('vercel'))).toBe(text('vercel'))
  const [{ destination }] = JSON.parse(text('vercel', '{"cleanUrls":true}')).redirects
  expect(destination).toBe(url.replace('++', '%2B%2B').replace('b+c', 'b%20c'))
  expect(vercel(text('vercel'))('/old')).toBe(destination)
})

test('a full URL of the site itself is a path', async () => {
  const site = await published()
  expect(await site.correct('https://example.com/old', 'http://www.example.com/faq')).toMatchObject({
    to: '/faq',
  })
  const live = await published({ published: 'https://example.com', offline: true })
  expect(await live.correct('/old', 'https://example.com/faq#why')).toMatchObject({ to: '/faq#why' })
})

test('`keep` writes a page that leads there', async () => {
  const site = builtHistory()
  const home = { 'index.html': html('Home', { Hello: 1 }) }
  await site.keep({ ...home, 'guide/index.html': html('Guide', { Install: 2 }) })
  await site.keep(home)
  await correctUrl('/guide/', AWAY, { root: site.root })
  expect(await site.keep(home)).toMatchObject({ redirects: { '/guide/': AWAY }, rules: [] })
  expect(site.read('guide/index.html')).toContain(`<link rel="canonical" href="${AWAY}">`)
})

test.each(['javascript:alert(1)', '//other.example/', 'https://other.example/a b', 'https://a.example/$1'])(
  'a lock that has the target %s is refused',
  async (url) => {
    const site = await published()
    await site.correct('/old', AWAY)
    writeFileSync(
      site.lockFile,
      site.lockText().replace(AWAY, () => url),
    )
    await expect(site.publish()).rejects.toThrow('has no valid `to`')
  },
)
