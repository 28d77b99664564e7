import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { createBuilder } from 'vite'
import { expect, test } from 'vitest'
import { writeFiles } from '../../../test/support/project.ts'
import { makeMovedApp, read } from './support/app.ts'
import { bundlers, viteConfig, webpackConfig } from './support/bundlers.ts'

function fail() {
  throw new Error('Too late')
}
const adding = (plugin) => (config) => ({ ...config, plugins: [...config.plugins, plugin] })
const hooking = (hooks) => adding({ name: 'other', ...hooks })
const isSaved = (root) => read(root, 'permaslug.lock.json').includes('content/new.md')

const ROLLUP_LIKE = {
  'a last writeBundle': hooking({ writeBundle: { order: 'post', handler: fail } }),
  closeBundle: hooking({ closeBundle: fail }),
  'a slow closeBundle': hooking({
    closeBundle: () => new Promise((done) => setTimeout(done, 50)).then(fail),
  }),
}
const secondOutput = (config) => ({
  ...config,
  output: [config.output, { ...config.output, plugins: [{ name: 'other', renderChunk: fail }] }],
})
const lateDone = adding({ apply: ({ hooks }) => hooks.done.tap({ name: 'other', stage: 1000 }, fail) })

test.each([
  ...['vite', 'rollup', 'rolldown'].flatMap((name) =>
    Object.entries(ROLLUP_LIKE).map((each) => [name, ...each]),
  ),
  ['rollup', 'a second output', secondOutput],
  ['rolldown', 'a second output', secondOutput],
  ['webpack', 'done', lateDone],
  ['rspack', 'done', lateDone],
  ['esbuild', 'onEnd', hooking({ setup: (build) => build.onEnd(fail) })],
])('%s saves no lock when %s fails', async (name, _, adjust) => {
  const root = await makeMovedApp()
  await expect(bundlers[name].build(root, {}, adjust)).rejects.toThrow('Too late')
  expect(isSaved(root)).toBe(false)
})

test.each([
  ['vite', (config) => config],
  ['rolldown', (config) => ({ ...config, onwarn: ({ message }) => expect.fail(message) })],
])('%s saves no lock when an import that it cannot find is an error', async (name, adjust) => {
  const root = await makeMovedApp({ 'main.js': "import 'not-installed'" })
  await expect(bundlers[name].build(root, {}, adjust)).rejects.toThrow('not-installed')
  expect(isSaved(root)).toBe(false)
})

test('Vite saves the lock of an app after its last environment and its last hook', async () => {
  const root = await makeMovedApp({ 'server.js': "import './missing.js'" })
  const environments = { client: {}, ssr: { build: { lib: false, ssr: 'server.js', outDir: 'server' } } }
  const build = async (adjust = (config) => config) =>
    (await createBuilder(adjust({ ...viteConfig(root), environments, builder: {} }))).buildApp()
  await expect(build()).rejects.toThrow('missing.js')
  writeFiles(root, { 'server.js': 'console.log(1)' })
  async function prerender(builder) {
    await builder.build(builder.environments.client)
    fail()
  }
  await expect(
    build(hooking({ enforce: 'post', buildApp: { order: 'post', handler: prerender } })),
  ).rejects.toThrow('Too late')
  expect(isSaved(root)).toBe(false)
  await build()
  expect(isSaved(root)).toBe(true)
})

test.each(['webpack', 'rspack'])(
  '%s saves the lock when all of its compilers have succeeded',
  async (name) => {
    const { permaslug, compile } = bundlers[name]
    const root = await makeMovedApp({ 'server.js': "import './missing.js'" })
    const client = webpackConfig(permaslug, root)
    const server = {
      ...client,
      entry: './server.js',
      output: { ...client.output, path: join(root, 'server') },
    }
    async function build() {
      const compiler = compile([client, server])
      await new Promise((done) => compiler.run(() => compiler.close(done)))
    }
    await build()
    expect(isSaved(root)).toBe(false)
    writeFiles(root, { 'server.js': '' })
    await build()
    expect(isSaved(root)).toBe(true)
  },
)

test('a script that never closes its bundle saves the lock as it ends', async () => {
  const root = await makeMovedApp({ 'main.js': 'console.log(1)' })
  const script = `
    import permaslug from '@permaslug/unplugin/rollup'
    import { rollup } from 'rollup'
    const root = process.argv[1]
    const bundle = await rollup({ input: root + '/main.js', plugins: [permaslug({ root })] })
    await bundle.write({ dir: root + '/dist' })`
  execFileSync(process.execPath, ['--input-type=module', '--eval', script, root], {
    cwd: import.meta.dirname,
  })
  expect(isSaved(root)).toBe(true)
})
