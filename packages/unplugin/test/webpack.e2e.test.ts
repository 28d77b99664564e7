import { spawnSync } from 'node:child_process'
import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { RspackDevServer } from '@rspack/dev-server'
import { describe, expect, onTestFinished, test } from 'vitest'
import WebpackDevServer from 'webpack-dev-server'
import { node20 } from '../../../test/support/node-20.ts'
import { writeFiles } from '../../../test/support/project.ts'
import { edit, eventually, makeApp, makeMovedApp, read, run } from './support/app.ts'
import { bundlers, webpackConfig } from './support/bundlers.ts'

const PNG = Buffer.from([0x89, 0x50, 0x4e, 0x47, ...Array(256).keys()])

const withRule = (rule) => (config) => ({ ...config, module: { rules: [...config.module.rules, rule] } })

describe.each([
  {
    ...bundlers.webpack,
    DevServer: WebpackDevServer,
    cacheIn: (cacheDirectory) => ({ type: 'filesystem', cacheDirectory }),
  },
  {
    ...bundlers.rspack,
    DevServer: RspackDevServer,
    cacheIn: (directory) => ({ type: 'persistent', storage: { type: 'filesystem', directory } }),
  },
])('$name', ({ name, build, compile, permaslug, DevServer, cacheIn }) => {
  test('a page with an odd name imports an image, which comes out byte for byte', async () => {
    const root = makeApp({ 'C#/Why?!.js': "export { default } from './logo.png'", 'C#/logo.png': PNG })
    const rule = { test: /\.png$/, type: 'asset/resource', generator: { filename: 'logo.png' } }
    await build(root, { include: '**/*.js' }, withRule(rule))
    expect(readFileSync(join(root, 'dist/logo.png'))).toEqual(PNG)
  })

  test('a persistent cache keeps only the pages whose links are the same', async () => {
    const root = makeApp({ 'a.md': '[b](b.md)', 'b.md': '# B', 'quiet.md': '', 'direct.md': '[b](b.md)' })
    writeFiles(root, { 'direct.js': "import html from './content/direct.md'\nconsole.log(html)" })
    const cached = (config) => ({
      ...config,
      entry: { main: './main.js', direct: './direct.js' },
      output: { ...config.output, filename: '[name].js' },
      cache: cacheIn(join(root, '.cache')),
    })
    await build(root, {}, cached)
    edit(root, { 'b.md': '---\nslug: bee\n---\n# B' })
    const { rendered } = await build(root, {}, cached)
    expect((await run(root)).pages['/a']).toContain('href="/bee"')
    expect(read(root, 'dist/direct.js')).toContain('/bee')
    expect(rendered.join()).not.toContain('quiet.md')
  })

  test('the dev server redirects, follows changes and writes nothing', async () => {
    const root = await makeMovedApp()
    const lock = read(root, 'permaslug.lock.json')
    const setupMiddlewares = (list) => [
      { path: '/mine', middleware: (_, response) => response.end('mine') },
      ...list,
    ]
    const compiler = compile({
      ...webpackConfig(permaslug, root, { lock: 'frozen', manifest: true }),
      stats: 'none',
      devServer: { host: '127.0.0.1', port: 0, hot: false, client: false, static: false, setupMiddlewares },
    })
    const server = new DevServer(compiler.options.devServer, compiler)
    await server.start()
    onTestFinished(() => server.stop())
    const get = (path) =>
      fetch(`http://127.0.0.1:${server.server.address().port}${path}`, { redirect: 'manual' })

    expect(await (await get('/permaslug-manifest.json')).json()).toMatchObject({
      redirects: [{ to: '/new' }],
    })
    expect(await (await get('/old')).text()).toContain('data-to="/new"')
    expect(await (await get('/mine')).text()).toBe('mine')
    edit(root, { 'extra.md': '---\naliases: [/früher]\n---' })
    await eventually(async () => (await get('/früher?q')).headers.get('location')).toBe('/extra?q')
    expect(read(root, 'permaslug.lock.json')).toBe(lock)
    expect(read(root, 'dist')).toBeUndefined()
  })

  test('a CommonJS config works on Node 20', async () => {
    const script = `const permaslug = require('@permaslug/unplugin/${name}')
      const config = { mode: 'production', target: 'node', entry: './main.js', plugins: [permaslug()],
        module: { rules: [{ test: /\\.md$/, type: 'asset/source' }] } }
      require('${name === 'rspack' ? '@rspack/core' : name}')${name === 'rspack' ? '.rspack' : ''}(config, (error, stats) => {
        console.log(String(error ?? stats.toString({ preset: 'errors-warnings', colors: false })), permaslug.default === permaslug)
      })`
    const root = makeApp({ 'Über uns.md': 'Text' }, { 'build.cjs': script, 'package.json': '{}' })
    symlinkSync(join(import.meta.dirname, '../../../node_modules'), join(root, 'node_modules'), 'junction')
    const { stdout, stderr } = spawnSync(node20(), ['build.cjs'], { cwd: root, encoding: 'utf8' })
    expect(stdout, stderr).toMatch(/compiled successfully true\n$/)
    expect((await run(root)).pages).toEqual({ '/uber-uns': 'Text' })
  })
})
