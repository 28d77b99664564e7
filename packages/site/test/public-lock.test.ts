import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createServer, request } from 'node:http'
import { join } from 'node:path'
import { loadSite, writeRedirects } from '@permaslug/site'
import { expect, onTestFinished, test, vi } from 'vitest'
import { liveSite } from '../../../test/support/live-site.ts'
import { inContent, makeProject } from '../../../test/support/project.ts'
import { builtHistory, html } from './built.ts'

const noindex = (text) => text.replace('<title>', '<meta name="robots" content="noindex, nofollow"><title>')
const EMPTY = '{"version":2,"pages":[]}'

test('the public lock has no path or heading of a page that says noindex and has no link to it', async () => {
  const live = await liveSite()
  const site = builtHistory({ published: live.url })
  const files = (secret) => ({
    'index.html': html('Home', { Hi: 0 }).replace('</main>', '<a href="thanks">Thanks</a></main>'),
    'thanks.html': noindex(html('Thanks', { Next: 1 })),
    'orphan.html': html('Orphan', { Alone: 2 }),
    [`${secret}/index.html`]: noindex(html('Secret launch', { 'Secret price': 3 })).replace(
      '</main>',
      `<a href="/${secret}/">Top</a></main>`,
    ),
  })
  for (const secret of ['secret-1', 'secret-2']) {
    await site.keep(files(secret))
    live.deploy(site.out)
    expect(JSON.parse(live.lockText()).pages.map(({ path }) => path)).toEqual([
      '/',
      '/orphan.html',
      '/thanks.html',
    ])
    expect(live.lockText()).not.toMatch(/secret/i)
  }
})

test('in Markdown, the front matter says that a page is unlisted', async () => {
  const root = makeProject(
    inContent({
      'index.md': '[Thanks](./thanks.md)',
      'thanks.md': '---\nnoindex: true\n---',
      'secret.md': '---\nrobots: noindex\n---\n## Secret [top](#secret-top)',
    }),
  )
  const { publicLock } = await loadSite({ root, published: (await liveSite()).url })
  expect(JSON.parse(publicLock).pages.map(({ path }) => path)).toEqual(['/', '/thanks'])
})

test.each([
  [{ age: '3600', via: '1.1 abc.cloudfront.net (CloudFront)' }, ['cached-lock']],
  [{ age: '3600', server: 'Netlify', via: '1.1 abc.cloudfront.net (CloudFront)' }, ['cached-lock']],
  [{ age: '3600', server: 'Netlify' }, []],
  [{ age: '0' }, []],
])('an answer with the headers %j gives %j', async (headers, rules) => {
  const live = await liveSite()
  live.answer = (_, response) => response.writeHead(200, headers).end(EMPTY)
  expect((await builtHistory({ published: live.url }).keep({ 'index.html': html('Home') })).rules).toEqual(
    rules,
  )
})

test('the request goes through the proxy that the environment names, unless NO_PROXY excepts the host', async () => {
  const live = await liveSite()
  live.answer = (_, response) => response.end(EMPTY)
  const asked = []
  const proxy = createServer(({ url }, response) => {
    asked.push(new URL(url).host)
    request(url, (answer) => answer.pipe(response)).end()
  }).on('connect', ({ url }, socket) => {
    asked.push(url)
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n')
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    vi.unstubAllEnvs()
    proxy.close()
  })
  const [root, { host }] = [makeProject(inContent({ 'a.md': '' })), new URL(live.url)]
  const setVariable = (name, value) => [name, name.toLowerCase()].map((each) => vi.stubEnv(each, value))
  for (const name of ['HTTP_PROXY', 'HTTPS_PROXY'])
    setVariable(name, `http://127.0.0.1:${proxy.address().port}`)
  setVariable('NO_PROXY', '127.0.0.1')
  await loadSite({ root, published: live.url })
  expect(asked).toEqual([])
  setVariable('NO_PROXY', '')
  expect((await loadSite({ root, published: live.url })).liveAnswer.kind).toBe('lock')
  await expect(loadSite({ root, published: `https://${host}` })).rejects.toThrow(/Cannot read the lock/)
  expect(asked).toEqual([host, host, host, host])
})

test("a host's file can be written into the project's folder, whose own lock stays", async () => {
  const root = makeProject(inContent({ 'a.md': '---\naliases: [/old]\n---' }))
  writeRedirects(await loadSite({ root, published: (await liveSite()).url }), root, ['vercel'])
  expect(readFileSync(join(root, 'vercel.json'), 'utf8')).toContain('"/old"')
  expect(existsSync(join(root, 'permaslug.lock.json'))).toBe(false)
})
