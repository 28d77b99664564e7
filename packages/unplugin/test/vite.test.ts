import { renameSync } from 'node:fs'
import { join } from 'node:path'
import permaslug from '@permaslug/unplugin/vite'
import { build, createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { browserTest, openPage } from '../../../test/support/browser.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { processor } from '../../remark-plugin/test/render.ts'
import { edit, eventually, makeApp, makeMovedApp, ODD_NAMES, read, run } from './support/app.ts'
import { newLog, viteConfig } from './support/bundlers.ts'

const INDEX = `<body><script type="module">
  import { routes } from 'virtual:permaslug/routes'
  const pages = routes.map(async ({ path, load }) => [path, (await load()).default])
  window.pages = Object.fromEntries(await Promise.all(pages))
</script>`

async function startServer(root, options, config) {
  const log = newLog()
  const server = await createServer({
    ...viteConfig(root, options, log),
    server: { host: '127.0.0.1', port: 0 },
    ...config,
  })
  onTestFinished(() => server.close())
  await server.listen()
  return { server, log, origin: `http://127.0.0.1:${server.httpServer.address().port}` }
}

browserTest('an open page follows the content, and shows a collision until it is mended', async () => {
  const root = makeApp({ 'a.md': '[b](b.md)', 'b.md': '# B', 'quiet.md': '' }, { 'index.html': INDEX })
  const { origin, log } = await startServer(root)
  const { page } = await openPage()
  await page.goto(origin)
  const pages = () => page.evaluate('window.pages')
  const paths = async () => Object.keys(await pages()).join(' ')
  await eventually(paths).toBe('/a /b /quiet')
  log.rendered.length = 0

  edit(root, { 'deep/C#.md': '# One' })
  await eventually(paths).toBe('/a /b /deep/c-sharp /quiet')
  edit(root, { 'deep/C#.md': '# One\nMore' })
  await eventually(pages).toMatchObject({ '/deep/c-sharp': expect.stringContaining('More') })
  renameSync(join(root, 'content/deep/C#.md'), join(root, 'content/deep/Über.md'))
  await eventually(paths).toBe('/a /b /deep/uber /quiet')
  edit(root, { 'b.md': '---\nslug: bee\n---\n# B' })
  await eventually(pages).toMatchObject({ '/a': '<p><a href="/bee">b</a></p>' })
  expect(log.errors.join()).not.toContain('route-collision')

  const overlay = page.locator('vite-error-overlay')
  edit(root, { 'deep/uber.md': '' })
  await overlay.getByText('route-collision').waitFor()
  edit(root, { deep: null })
  await eventually(paths).toBe('/a /bee /quiet')
  expect(await overlay.count()).toBe(0)
  expect(log.rendered.join()).not.toContain('quiet.md')

  writeFiles(root, { 'permaslug.config.json': '{ "headings": { "prefix": "h-" } }' })
  await eventually(pages).toMatchObject({ '/bee': '<h1 id="h-b">B</h1>' })
})

browserTest('the dev server loads any name, below a base and from outside its root', async () => {
  const files = Object.fromEntries(ODD_NAMES.map((name) => [`${name}.md`, '[home](/index.md)']))
  const outside = makeApp({ 'F#.md': 'Far' })
  const root = makeApp({ ...files, 'index.md': '' }, { 'index.html': INDEX }, 'my [site] é ')
  const content = ['content', { dir: join(outside, 'content'), base: '/far' }]
  const { origin } = await startServer(root, { content }, { base: '/docs/' })
  const { page, errors } = await openPage()
  await page.goto(`${origin}/docs/`)
  const pages = () => page.evaluate('window.pages')
  await eventually(async () => (errors.length > 0 ? errors : await pages())).toMatchObject({
    '/docs/far/f-sharp': '<p>Far</p>',
  })
  const linked = Object.values(await pages()).filter((html) => html.includes('href="/docs"'))
  expect(linked).toHaveLength(ODD_NAMES.length)

  edit(outside, { 'new.md': 'New' })
  await eventually(pages).toMatchObject({ '/docs/far/new': '<p>New</p>' })
})

browserTest('a server that starts on an error recovers', async () => {
  const root = makeApp({ 'Über.md': '', 'uber.md': '' }, { 'index.html': INDEX })
  const { origin } = await startServer(root)
  const { page } = await openPage()
  await page.goto(origin)
  await page.locator('vite-error-overlay').getByText('route-collision').first().waitFor()
  edit(root, { 'uber.md': null })
  await eventually(() => page.evaluate('window.pages')).toEqual({ '/uber': '' })
})

test('the dev server redirects, serves the manifest and server code, and only reads the lock', async () => {
  const root = await makeMovedApp({}, { base: '/docs' })
  const lock = read(root, 'permaslug.lock.json')
  const { origin, server } = await startServer(root, { lock: 'frozen', manifest: true }, { base: '/docs/' })
  const get = (path) => fetch(origin + path, { redirect: 'manual' })
  const resolve = async (url) => (await server.ssrLoadModule('virtual:permaslug/routes')).resolve(url)?.url

  expect(await (await get('/docs/old')).text()).toContain('data-to="/docs/new"')
  expect((await (await get('/docs/permaslug-manifest.json')).json()).routes).toHaveLength(2)
  expect(await resolve('/docs/früher')).toBeUndefined()
  await eventually(() => server.watcher.getWatched()[join(root, 'content')]).toContain('new.md')
  edit(root, { 'extra.md': '---\naliases: [/docs/früher]\n---' })
  await eventually(() => resolve('/docs/früher')).toBe('/docs/extra')
  expect((await get('/docs/früher?q')).headers.get('location')).toBe('/docs/extra?q')
  await server.close()
  expect(read(root, 'permaslug.lock.json')).toBe(lock)
})

test.each(['/docs/', 'https://example.com/docs/'])(
  'a build takes the base %s, and keeps public redirects',
  async (base) => {
    const root = await makeMovedApp({ 'public/_redirects': '/mine /yours 302\n' }, { base: '/docs' })
    await build({ ...viteConfig(root, { redirects: ['html', 'netlify'] }), base })
    expect((await run(root)).redirects).toEqual([{ from: '/docs/old', to: '/docs/new' }])
    expect(read(root, 'dist/old/index.html')).toContain('/docs/new')
    expect(read(root, 'dist/_redirects')).toMatch(/\/docs\/old .*\/mine \/yours 302/s)
  },
)

test('a server bundle gets the routes, but no redirect pages', async () => {
  const root = await makeMovedApp()
  await build(viteConfig(root, {}, newLog(), { lib: false, ssr: 'main.js' }))
  expect((await run(root)).redirects).toHaveLength(1)
  expect(read(root, 'dist/old/index.html')).toBeUndefined()
})

test('with no Markdown plugin, pages of any name load as assets', async () => {
  const root = makeApp({ 'C#.md': '# Größe', 'plain.md': '# Plain' })
  const config = { root, configFile: false, logLevel: 'silent', build: { ssr: 'main.js' } }
  await build({ ...config, plugins: [permaslug()], assetsInclude: ['**/*.md'] })
  const texts = Object.values((await run(root)).pages).map(async (url) => (await fetch(url)).text())
  expect(await Promise.all(texts)).toEqual(['# Größe', '# Plain'])
})

test('`site: true` takes the site of the plugin, for as long as a build or a dev server runs', async () => {
  const root = makeApp({ 'a.md': '[b](b.md)', 'b.md': '# B' })
  const render = (value, path) => processor({ site: true }).process({ value, path })
  const transform = async (code, id) =>
    id.endsWith('.md') ? `export default ${JSON.stringify(String(await render(code, id)))}` : null
  const config = () => ({
    base: '/docs/',
    plugins: [permaslug({ trailingSlash: true }), { name: 'markdown', transform }],
  })
  await build({ ...viteConfig(root), ...config() })
  expect((await run(root)).pages['/docs/a/']).toContain('href="/docs/b/"')
  await expect(render('', join(root, 'content/a.md'))).rejects.toThrow('There is no content folder')

  const { server } = await startServer(root, {}, config())
  const html = async () => (await server.ssrLoadModule('/content/a.md')).default
  expect(await html()).toContain('href="/docs/b/"')
  edit(root, { 'b.md': '---\nslug: bee\n---\n# B' })
  await eventually(html).toContain('href="/docs/bee/"')
  await server.close()
  await expect(render('', join(root, 'content/a.md'))).rejects.toThrow('There is no content folder')
})
