// Redirects as hosts follow them, by each host's own matcher where it is published.

import { formatRedirects, writeRedirects } from '@permaslug/site'
import redirector from 'netlify-redirector'
import { describe, expect, test } from 'vitest'
import { makeProject } from '../../../test/support/project.ts'
import { history, load, page, summaryOf } from './content.ts'
import { read, vercel } from './host-rules.ts'

const claiming = (aliases, slug = 'new') => ({
  'a.md': `---\nslug: ${slug}\naliases: ${JSON.stringify(aliases)}\n---`,
})

/** Each path, with the requests that browsers send for the links that generators write. */
const REQUESTS = {
  '/c++': ['/c++', '/c++/', '/c%2B%2B'],
  '/a(b)': ['/a(b)', '/a%28b%29/'],
  '/std::vec': ['/std::vec', '/std%3A%3Avec'],
  '/10:30': ['/10:30', '/10%3A30'],
  '/a*b': ['/a*b', '/a%2Ab'],
  '/a b': ['/a%20b'],
  '/a[0]': ['/a[0]', '/a%5B0%5D'],
  '/北京': ['/%E5%8C%97%E4%BA%AC/'],
}
const OTHERS = ['/new', '/c', '/ab', '/axb', '/std:x', '/a0']

async function netlify(text) {
  const matcher = await redirector.parsePlain(text, {})
  const none = () => ''
  return (path) =>
    matcher.match({ scheme: 'https', host: 'example.com', path, query: '', getHeader: none, getCookie: none })
}

test('Netlify and Vercel match each request for a path with punctuation, and no other', async () => {
  const site = await load(claiming(Object.keys(REQUESTS)))
  const onNetlify = await netlify(formatRedirects(site, 'netlify').text)
  const onVercel = vercel(formatRedirects(site, 'vercel').text)
  for (const path of Object.values(REQUESTS).flat())
    expect([onNetlify(path)?.to, onVercel(path)], path).toEqual(['/new', '/new'])
  for (const path of OTHERS) expect([onNetlify(path)?.to, onVercel(path)]).toEqual([undefined, path])
})

test('a path that Netlify would read as a pattern is never written as one', async () => {
  const site = await load(claiming(['/:name', '/a*', '/b*/c']), { redirects: ['netlify'] })
  const { text, warnings } = formatRedirects(site, 'netlify')
  const match = await netlify(text)
  expect(['/other', '/about', '/bx/c', '/%3Aname'].map((path) => match(path)?.to)).toEqual([
    undefined,
    undefined,
    undefined,
    '/new',
  ])
  expect(warnings).toHaveLength(3)
})

test('a rule is forced just where a redirect page would shadow it, and stays for Cloudflare unforced', async () => {
  const site = await load(claiming(['/old']))
  const [out, plain] = [makeProject(), ['/old /new 301', '/old/ /new 301']]
  const rulesAfter = (formats) => {
    expect(writeRedirects(site, out, formats)).toEqual([])
    return read(out, '_redirects').match(/^\/.*/gm)
  }
  expect(rulesAfter(['netlify'])).toEqual(plain)
  expect(rulesAfter(['netlify', 'html'])).toEqual(['/old /new 301!', ...plain])
  expect(rulesAfter(['netlify'])).toEqual(['/old /new 301!', ...plain])
  expect((await netlify(read(out, '_redirects')))('/old/').force).toBe(true)
})

test.each([
  {},
  { cleanUrls: true },
  { cleanUrls: true, trailingSlash: true },
  { cleanUrls: true, trailingSlash: false },
  { trailingSlash: true },
])('old paths work on Vercel with %j', async (config) => {
  const old = ['/a.html', '/b/index.html', '/c', '/c.html', '/d/', '/v1.2']
  const site = await load(claiming(old))
  const { text } = formatRedirects(site, 'vercel', JSON.stringify(config))
  for (const path of [...old, '/a', '/b/', '/c/', '/d'])
    expect(vercel(text)(path), path).toMatch(/^\/new\/?$/)
  expect(formatRedirects(site, 'vercel', text).text).toBe(text)
})

describe('no redirect takes the place of a live page', () => {
  test.each([
    ['guide', '/guide.html'],
    ['guide', '/guide/index.html'],
    ['guide', '/guide/index'],
    ['guide', '/Guide'],
    ['guide.html', '/guide/'],
    ['/', '/index.html'],
  ])('the page %s: neither it nor another can claim %s', async (slug, alias) => {
    const own = claiming([alias], slug)
    for (const files of [own, { ...claiming([], slug), 'b.md': claiming([alias])['a.md'] }])
      expect(summaryOf(await load(files))).toEqual(
        expect.objectContaining({ redirects: {}, rules: ['invalid-redirect'] }),
      )
  })

  test('an old path gives way to a new page that hosts serve there', async () => {
    const project = history()
    await project.publish({ 'a.md': page({ A: 1 }, 'slug: guide.html') })
    expect((await project.publish({ 'a.md': page({ A: 1 }) })).redirects).toEqual({ '/guide.html': '/a' })
    expect((await project.publish({ 'guide.md': page({ B: 2 }) })).redirects).toEqual({})
  })

  test.each(['old.html', 'old/index.html', 'OLD/index.html'])("nor of another tool's %s", async (file) => {
    const out = makeProject({ [file]: 'Real' })
    const warnings = writeRedirects(await load(claiming(['/old', '/old.html'])), out, [
      'html',
      'netlify',
      'vercel',
    ])
    expect(warnings.map(({ rule }) => rule)).toEqual(['skipped-redirect', 'skipped-redirect'])
    expect(read(out, '_redirects') + read(out, 'vercel.json')).not.toContain('/old')
    expect(read(out, file)).toBe('Real')
  })

  test("another tool's redirect page is no live page, unless it forwards only without JavaScript", async () => {
    const refresh = '<meta http-equiv="refresh" content="0; url=/x">'
    const out = makeProject({
      'a/index.html': refresh,
      'b/index.html': `<noscript>${refresh}</noscript>Real`,
    })
    writeRedirects(await load(claiming(['/a', '/b'])), out, ['netlify'])
    expect(read(out, '_redirects').match(/^\/.*/gm)).toEqual(['/a /new 301!', '/a /new 301', '/a/ /new 301'])
  })

  test('a file that is no page is in the way only under its own name', async () => {
    const out = makeProject({ LICENSE: '', 'feed.xml': '' })
    writeRedirects(await load(claiming(['/license', '/feed.xml'])), out, ['netlify'])
    expect(read(out, '_redirects').match(/^\/\S*/gm)).toEqual(['/license', '/license/'])
  })
})
