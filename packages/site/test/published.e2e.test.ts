// Each of these waits while a failed request is tried again.

import { expect, test } from 'vitest'
import { liveSite } from '../../../test/support/live-site.ts'
import { builtHistory, html } from './built.ts'
import { build, deploy, guide } from './deploy.ts'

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
