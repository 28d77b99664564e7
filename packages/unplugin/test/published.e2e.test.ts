import { join } from 'node:path'
import { createBuilder, createServer } from 'vite'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { liveSite } from '../../../test/support/live-site.ts'
import { page } from '../../site/test/content.ts'
import { eventually, makeApp, makeMovedApp, read, run } from './support/app.ts'
import { bundlers, viteConfig } from './support/bundlers.ts'

const GUIDE = page({ Intro: 1, Setup: 2, Usage: 3 })
const isDown = (_, response) => response.writeHead(503).end()

/** Turns on a bundler's own way of printing, and collects what comes out. */
function printing(name) {
  const lines = []
  const info = (...parts) => void lines.push(parts.join(' '))
  const spy = vi.spyOn(console, 'info').mockImplementation(info)
  onTestFinished(() => spy.mockRestore())
  const ofWebpack = () => ({ infrastructureLogging: { level: 'info', console: { ...console, info } } })
  const ofRollup = () => ({
    onLog: (level, log, pass) => (level === 'info' ? info(log.message) : pass(level, log)),
  })
  const settings =
    {
      vite: ({ customLogger }) => ({ logLevel: 'info', customLogger: { ...customLogger, info } }),
      webpack: ofWebpack,
      rspack: ofWebpack,
      esbuild: () => ({ logLevel: 'warning' }),
    }[name] ?? ofRollup
  return {
    adjust: (config) => ({ ...config, ...settings(config) }),
    guesses: () => lines.filter((line) => line.includes('newly redirected')),
  }
}

describe.each(Object.values(bundlers))('$name', ({ name, build, watch }) => {
  test('three deploys from clean folders keep both old paths, and each tells of its own guess', async () => {
    const live = await liveSite()
    const { adjust, guesses } = printing(name)
    async function deploy(file) {
      const root = makeApp({ [file]: GUIDE })
      const { warnings } = await build(root, { published: live.url }, adjust)
      live.deploy(join(root, 'dist'))
      return { root, warnings }
    }
    expect((await deploy('first.md')).warnings).toEqual([expect.stringContaining('first-deploy')])
    await deploy('second.md')
    const { root, warnings } = await deploy('third.md')
    expect(warnings).toEqual([])
    expect((await run(root)).redirects).toEqual([
      { from: '/first', to: '/third' },
      { from: '/second', to: '/third' },
    ])
    for (const old of ['first', 'second'])
      expect(read(live.dir, `${old}/index.html`)).toContain('data-to="/third"')
    expect(guesses()).toEqual([
      expect.stringContaining('/first -> /second'),
      expect.stringContaining('/second -> /third'),
    ])
    expect(live.requests).toHaveLength(3)
    expect(read(root, 'permaslug.lock.json')).toBeUndefined()
  })

  test('a 503 fails the build, while an offline build and watch mode do not ask', async () => {
    const live = await liveSite()
    live.answer = isDown
    const root = makeApp({ 'a.md': GUIDE })
    await expect(build(root, { published: live.url })).rejects.toThrow(/status 503.*PERMASLUG_OFFLINE/)
    live.requests.length = 0

    vi.stubEnv('PERMASLUG_OFFLINE', '1')
    const { warnings } = await build(root, { published: live.url }).finally(vi.unstubAllEnvs)
    expect(warnings).toEqual([expect.stringContaining('[offline-build]')])

    await watch(root, { published: live.url })
    await eventually(() => read(root, 'dist/main.js')).toContain('content/a.md')
    expect(live.requests).toEqual([])
  })
})

test("Vite's dev server does not ask, and a build asks below its base", async () => {
  const live = await liveSite('/docs')
  const root = makeApp({ 'a.md': GUIDE })
  const config = () => ({ ...viteConfig(root, { published: live.url }), base: '/docs/' })
  const server = await createServer({ ...config(), server: { middlewareMode: true, ws: false } })
  onTestFinished(() => server.close())
  expect((await server.ssrLoadModule('virtual:permaslug/routes')).routes).toHaveLength(1)
  expect(live.requests).toEqual([])

  const { warnings } = await bundlers.vite.build(root, { published: live.url }, (each) => ({
    ...each,
    base: '/docs/',
  }))
  expect(warnings).toEqual([expect.stringMatching(/\/docs\/permaslug\.lock\.json.*first-deploy/)])
})

test('an app with a committed lock tells of its guesses once', async () => {
  const root = await makeMovedApp()
  const { adjust, guesses } = printing('vite')
  const environments = { client: {}, ssr: { build: { lib: false, ssr: 'main.js', outDir: 'server' } } }
  const build = async () =>
    (await createBuilder(adjust({ ...viteConfig(root), environments, builder: {} }))).buildApp()
  await build()
  await build()
  expect(guesses()).toEqual([expect.stringContaining('/old -> /new')])
})
