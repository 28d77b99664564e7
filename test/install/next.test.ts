import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeEach, describe, expect, test } from 'vitest'
import { browserTest, serve } from '../support/browser.ts'
import { liveSite } from '../support/live-site.ts'
import { belowNotes, expectReadersToLand, fromManual, installedExample } from './example.ts'
import { eventually, run, startServer } from './user-project.ts'

const NEXT = 'node_modules/.bin/next'
const { dir, read, write, replace } = installedExample('next')
const configure = (config) => replace('next.config.js', "output: 'export'", config)

// Next.js would look for a newer version of itself.
beforeEach(() =>
  replace('next.config.js', 'pageExtensions', 'experimental: { agentUpgrade: false }, pageExtensions'),
)

describe.each(['--turbopack', '--webpack'])('with %s', (bundler) => {
  const build = () => run(dir, NEXT, 'build', bundler)

  browserTest(
    'the export leads every reader right, and a cached page follows the one it links to',
    async () => {
      // In CI, Next.js itself warns that it has no cache.
      expect(await build()).not.toMatch(/warn|<w>|⚠(?! No build cache)/i)
      await expectReadersToLand(await serve(join(dir, 'out')))

      replace('content/Brötchen.mdx', 'lang: de', 'lang: de\nslug: rolls')
      write({ 'content/C# & 100%.md': '# C#\n\n[Home](index.mdx) [gone](gone.md)' })
      expect((await build()).match(/missing-page/g)).toHaveLength(1)
      expect(read('out/index.html')).toContain('href="/rolls#groesse-und-form"')
      expect(read('out/c-sharp-and-100.html')).toContain('<a href="/">Home</a>')
      expect(read('out/broetchen/index.html')).toContain('data-to="/rolls"')
      expect(read('permaslug.lock.json')).toContain('/rolls')
    },
  )

  browserTest('the server redirects, below a base and with trailing slashes', async () => {
    configure(
      "basePath: '/notes', trailingSlash: true, redirects: () => [{ source: '/mine', destination: '/', permanent: false }]",
    )
    write({ 'permaslug.lock.json': belowNotes(read('permaslug.lock.json')) })
    const live = await liveSite('/notes')
    write({ 'permaslug.config.json': JSON.stringify({ published: live.url }) })
    await build()
    const origin = await startServer(dir, NEXT, 'start', '--hostname', '127.0.0.1')
    await expectReadersToLand(`${origin}/notes`, '/')
    const old = await fetch(`${origin}/notes/bread/?q`, { redirect: 'manual' })
    expect([old.status, old.headers.get('location')]).toEqual([308, '/notes/sourdough/?q='])
    expect((await fetch(`${origin}/notes/mine/`, { redirect: 'manual' })).status).toBe(307)
    expect(await (await fetch(`${origin}/notes/permaslug.lock.json?fresh`)).text()).toContain('/notes/bread')
  })

  test('with `published`, three clean deploys keep old URLs, each asks once, and a 503 fails', async () => {
    const live = await liveSite()
    write({ 'permaslug.lock.json': null, 'permaslug.config.json': JSON.stringify({ published: live.url }) })
    async function deploy() {
      const output = await build()
      live.deploy(join(dir, 'out'))
      write({ out: null })
      return output
    }
    const rename = (from, to) =>
      write({ [`content/${to}`]: read(`content/${from}`), [`content/${from}`]: null })
    expect(await deploy()).toContain('first-deploy')
    rename('Questions.mdx', 'FAQ.mdx')
    replace('content/FAQ.mdx', 'crumb dense', 'loaf heavy')
    expect((await deploy()).match(/\/questions -> \/faq /g)).toHaveLength(1)
    write({ '.next': null })
    rename('FAQ.mdx', 'Help.mdx')
    await deploy()
    const served = (name) => readFileSync(join(live.dir, name), 'utf8')
    for (const old of ['questions', 'faq']) expect(served(`${old}/index.html`)).toContain('data-to="/help"')
    // Only a loader that was handed the live site's answer knows this id.
    expect(served('help.html')).toContain('<span id="why-is-the-crumb-dense">')
    expect(live.requests).toHaveLength(3)

    live.answer = (_, response) => response.writeHead(503).end()
    await expect(build()).rejects.toThrow('status 503')
  })

  test('a page that fails to render leaves the lock alone', async () => {
    const lock = read('permaslug.lock.json')
    write({ 'content/new.mdx': '# New\n\n{missing.value}' })
    await expect(build()).rejects.toThrow('missing is not defined')
    expect(read('permaslug.lock.json')).toBe(lock)
  })

  test('the dev server follows the content, and only reads the lock', async () => {
    const lock = read('permaslug.lock.json')
    const live = await liveSite()
    write({ 'permaslug.config.json': JSON.stringify({ published: live.url }) })
    const origin = await startServer(dir, NEXT, 'dev', bundler, '--hostname', '127.0.0.1')
    const get = (path) => async () => (await fetch(origin + path)).text()
    await eventually(get('/')).toContain('href="/broetchen#groesse-und-form"')
    replace('content/Brötchen.mdx', 'lang: de', 'lang: de\nslug: rolls')
    await eventually(get('/')).toContain('href="/rolls#groesse-und-form"')
    write({ 'content/Über.mdx': '## Größe' })
    await eventually(get('/')).toContain('href="/uber"')
    await eventually(get('/uber')).toContain('<h2 id="grosse">')
    expect(live.requests).toEqual([])
    expect(read('permaslug.lock.json')).toBe(lock)
  })
})

test("the manual's config follows `page.mdx` files, and the app's other pages are neither hidden nor missed", async () => {
  configure('trailingSlash: false')
  const text = (from) => read(`content/${from}`).replace(/\]\(.*?\)/g, '](/contact)')
  write({
    ...fromManual('next.md', 'permaslug.config.mjs'),
    'permaslug.config.json': null,
    'permaslug.lock.json': null,
    'app/[[...slug]]': null,
    'app/(site)/contact/page.js': 'export default () => <p>Write to us</p>',
    'app/(site)/my_faq/page.mdx': `${text('Questions.mdx')}\n\n[Contact](/contact)`,
    'app/bread/page.mdx': text('Sourdough.mdx'),
  })
  const live = await liveSite()
  replace('permaslug.config.mjs', 'https://example.com', live.url)
  expect(await run(dir, NEXT, 'build')).not.toContain('missing-page')
  live.deploy(join(dir, 'public'))

  write({
    'app/(site)/my_faq': null,
    'app/help/page.mdx': text('Questions.mdx'),
    'app/bread/page.mdx': null,
    'app/bread/page.js': 'export default () => <p>All our breads</p>',
    'app/bread/sourdough/page.mdx': text('Sourdough.mdx'),
  })
  await run(dir, NEXT, 'build')
  const origin = await startServer(dir, NEXT, 'start', '--hostname', '127.0.0.1')
  expect((await fetch(`${origin}/my_faq`)).url).toBe(`${origin}/help`)
  expect(await (await fetch(`${origin}/bread`)).text()).toContain('All our breads')
})

test.each([
  ['withPermaslug(withMDX(', 'withMDX(withPermaslug(', 'Make it the outermost'],
  ['agentUpgrade', 'mdxRs: true, agentUpgrade', 'runs no remark plugin'],
  ['(config))', '(config), { slug: (text) => text })', 'Set it in permaslug.config.js'],
  ['(config))', "(config), { content: 'docs' })", 'There is no content folder'],
])('with %j as %j, the build says why it cannot work', async (before, after, message) => {
  replace('next.config.js', before, after)
  await expect(run(dir, NEXT, 'build')).rejects.toThrow(message)
})
