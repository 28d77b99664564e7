import { join } from 'node:path'
import permaslug from '@permaslug/unplugin/vite'
import { build } from 'vite'
import { expect, test } from 'vitest'
import { processor } from '../../remark-plugin/test/render.ts'
import { edit, eventually, makeApp, makeMovedApp, read, run } from './support/app.ts'
import { newLog, viteConfig } from './support/bundlers.ts'
import { startServer } from './support/vite-server.ts'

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
