import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { loadSite, lockSite, Project, writeRedirects } from '@permaslug/site'
import { expect, onTestFinished, test, vi } from 'vitest'
import { liveSite } from '../../../test/support/live-site.ts'
import { inContent, makeProject } from '../../../test/support/project.ts'
import { builtHistory, html } from './built.ts'
import { history, page, summaryOf } from './content.ts'

const guide = page({ Install: 1, Use: 2 })

/** A build in a clean folder, as a host makes one. */
async function build(live, files, { committed, ...options } = {}) {
  const root = makeProject({ ...inContent(files), ...(committed && { 'permaslug.lock.json': committed }) })
  const site = await loadSite({ root, published: live.url, ...options })
  writeRedirects(site, join(root, 'dist'))
  return {
    ...summaryOf(site),
    site,
    root,
    changed: site.saveLock(),
    deploy: () => live.deploy(join(root, 'dist')),
  }
}

async function deploy(...args) {
  const result = await build(...args)
  result.deploy()
  return result
}

test('three deploys from clean folders keep both old paths, and nothing is committed', async () => {
  const live = await liveSite()
  expect((await deploy(live, { 'a.md': guide })).rules).toEqual(['first-deploy'])
  const second = await deploy(live, { 'b.md': guide })
  expect(second.site.guesses).toEqual([{ url: '/a', kind: 'redirected', to: '/b', evidence: 'same text' }])
  const third = await deploy(live, { 'c.md': page({ Setup: 1, Use: 2 }) })
  expect(third).toMatchObject({
    redirects: { '/a': '/c', '/b': '/c' },
    ids: { '/c': ['setup install', 'use'] },
    rules: [],
    changed: false,
  })
  expect(existsSync(join(third.root, 'permaslug.lock.json'))).toBe(false)
  expect(new Set(live.requests.map(({ url }) => url)).size).toBe(3)
  expect(live.requests[0].headers['cache-control']).toBe('no-cache')
})

test.each(['', '/docs'])(
  'so do three runs of `keep`, below the base "%s", and a 503 fails the next',
  async (base) => {
    const live = await liveSite(base)
    const keep = async (name) => {
      const site = builtHistory({ published: live.url, base: base || undefined })
      const result = await site.keep({ [`${name}/index.html`]: html('Guide', { Install: 1 }) })
      live.deploy(site.out)
      expect(site.lockText()).toBeUndefined()
      return result
    }
    await keep('a')
    await keep('b')
    expect((await keep('c')).redirects).toEqual({
      [`${base}/a/`]: `${base}/c/`,
      [`${base}/b/`]: `${base}/c/`,
    })
    live.answer = (_, response) => response.writeHead(503).end()
    await expect(keep('d')).rejects.toThrow(/status 503/)
  },
)

test('a URL that was built and never deployed is not published', async () => {
  const live = await liveSite()
  await deploy(live, { 'a.md': guide })
  const laptop = history({ published: live.url })
  await laptop.publish({ 'tried.md': guide })
  expect((await laptop.publish({ 'tried.md': null, 'b.md': guide })).redirects).toEqual({ '/a': '/b' })
})

test('a page is known by its file although the copy has only a hash of it', async () => {
  const live = await liveSite()
  await deploy(live, { 'a.md': page({ One: 1 }, 'slug: old') })
  expect((await deploy(live, { 'a.md': page({ Other: 'rewritten' }, 'slug: new') })).redirects).toEqual({
    '/old': '/new',
  })
})

test('the copy shows no draft, no source file and no heading of a removed page, which is known if it returns', async () => {
  const live = await liveSite()
  const withdrawn = page({ 'Merger talks': 3, 'Price list': 4 }, 'title: Confidential\nslug: news')
  const rest = {
    'Private Name.md': page({ One: 1 }, 'slug: a'),
    'plans.md': page({ Unreleased: 2 }, 'draft: true'),
  }
  await deploy(live, { ...rest, 'n.md': withdrawn })
  expect((await deploy(live, rest)).rules).toEqual(['removed-page'])
  expect(live.lockText()).not.toMatch(/private|\.md|content|plans|unreleased|merger|price|confidential/i)
  expect((await deploy(live, rest)).rules).toEqual([])
  expect((await deploy(live, { ...rest, 'back.md': withdrawn.replace('news', 'back') })).redirects).toEqual({
    '/news': '/back',
  })
})

test('a committed lock adds its old URLs, and being behind the live site costs nothing', async () => {
  const [live, past] = [await liveSite(), history()]
  await past.publish({ 'first.md': guide, 'gone.md': page({ Gone: 5 }) })
  await past.publish({ 'first.md': null, 'a.md': guide })
  const committed = past.lockText()
  expect((await deploy(live, { 'b.md': page({ Setup: 1 }) }, { committed })).rules).toEqual([
    'removed-anchor',
    'removed-page',
    'first-deploy',
  ])
  const files = { 'c.md': page({ Setup: 1 }), 'a.md': page({ New: 7 }) }
  await deploy(live, files, { committed })
  const last = await deploy(live, files, { committed })
  expect(last).toMatchObject({
    redirects: { '/first': '/c', '/b': '/c' },
    moved: { '/a#install': '/c#setup' },
    rules: [],
  })
  expect(readFileSync(join(last.root, 'permaslug.lock.json'), 'utf8')).toBe(committed)
})

test("`permaslug lock` writes the live site's record into the committed lock", async () => {
  const [live, site] = [await liveSite(), history()]
  await deploy(live, { 'a.md': guide })
  site.edit({ 'b.md': guide })
  await lockSite({ root: site.root, published: live.url })
  expect((await site.publish()).redirects).toEqual({ '/a': '/b' })
})

const lockWith = (page) => JSON.stringify({ version: 2, pages: [{ path: '/a', anchors: [], ...page }] })
const send = (body) => (_, response) => response.end(body)

test.for([
  ['a 503', (_, response) => response.writeHead(503).end(), /status 503/],
  ['a 401', (_, response) => response.writeHead(401).end(), /status 401/],
  ['an HTML page', send('\n<!doctype html><div id="app"></div>'), /an HTML page/],
  [
    'a login that is missing',
    ({ url }, response) => response.writeHead(url === '/login' ? 404 : 302, { location: '/login' }).end(),
    /status 404 at .*\/login/,
  ],
  ['a lock cut short', send('{"version":2,"pages":[{'), /damaged/],
  ['nothing', send(''), /damaged/],
  ['a connection that breaks', (request) => request.socket.destroy(), /request failed/],
  [
    'an oversized answer',
    (_, response) => response.writeHead(200, { 'content-length': 1e9 }).write('{'),
    /limit of 256 MB/,
  ],
  ['a newer format', send('{"version":99}'), /Upgrade Permaslug/],
  ['a path on another host', send(lockWith({ was: ['//example.com/x'] })), /no valid `was`/],
  ['a path out of the folder', send(lockWith({ was: ['/%2e%2e/x'] })), /no valid `was`/],
  [
    'a forward off the site',
    send(
      JSON.stringify({
        version: 2,
        pages: [],
        corrections: [{ from: '/x', to: 'https://example.com', at: '2026-01-01' }],
      }),
    ),
    /no valid `to`/,
  ],
])('%s fails the build, and the message names the way to go on', async ([, answer, message]) => {
  const live = await liveSite()
  live.answer = answer
  const error = await build(live, { 'a.md': guide }).catch((cause) => cause)
  expect(error).toMatchObject({ code: 'live-site-failed', message: expect.stringMatching(message) })
  expect(error.message).toMatch(/127\.0\.0\.1:\d+\/permaslug\.lock\.json.*PERMASLUG_OFFLINE=1/)
})

test('a request that gets no answer, or a 502, is tried again', async () => {
  const live = await liveSite()
  await deploy(live, { 'a.md': guide })
  live.answer = () => {
    live.answer = (_, response) => {
      live.answer = undefined
      response.writeHead(502).end()
    }
  }
  expect((await build(live, { 'b.md': guide })).redirects).toEqual({ '/a': '/b' })
})

test('an offline build says so, and neither it nor a dev server asks', async () => {
  const live = await liveSite()
  const root = makeProject(inContent({ 'a.md': guide }))
  const project = await Project.open({ root, published: live.url }, { isDev: true })
  expect((await project.update()).problems).toEqual([])
  expect((await build(live, { 'a.md': guide }, { offline: true })).rules).toEqual(['offline-build'])
  vi.stubEnv('PERMASLUG_OFFLINE', '1')
  onTestFinished(() => vi.unstubAllEnvs())
  expect((await build(live, { 'a.md': guide })).rules).toEqual(['offline-build'])
  expect(live.requests).toEqual([])
})

test("the copy never replaces the project's own lock", async () => {
  const [live, site] = [await liveSite(), history()]
  await site.publish({ 'a.md': guide })
  const text = site.lockText()
  const loaded = await loadSite({ root: site.root, published: live.url })
  expect(() => writeRedirects(loaded, site.root)).toThrow(/in place of the project's own/)
  expect(site.lockText()).toBe(text)
})

test('`published` must be a web address', async () => {
  await expect(build({ url: 'example.com' }, {})).rejects.toThrow(/published.*https:\/\/example\.com/)
})
