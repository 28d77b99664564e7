// The six bundlers behind one interface. Each bundles `main.js` into `dist`, with a Markdown loader.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import forEsbuild from '@permaslug/unplugin/esbuild'
import forRolldown from '@permaslug/unplugin/rolldown'
import forRollup from '@permaslug/unplugin/rollup'
import forRspack from '@permaslug/unplugin/rspack'
import forVite from '@permaslug/unplugin/vite'
import forWebpack from '@permaslug/unplugin/webpack'
import { rspack } from '@rspack/core'
import * as esbuild from 'esbuild'
import * as rolldown from 'rolldown'
import * as rollup from 'rollup'
import * as vite from 'vite'
import { onTestFinished } from 'vitest'
import webpack from 'webpack'

export const LOADER = join(import.meta.dirname, 'markdown.cjs')
const { render } = createRequire(import.meta.url)(LOADER)

/** What a bundler has said, and which files it had rendered. `errors` are those of its latest build. */
export const newLog = () => ({ errors: [], warnings: [], rendered: [] })

/** As published plugins do, it takes all after a `?` for a query. */
function markdown(site, { rendered }) {
  const transform = (code, id) =>
    id.split('?')[0].endsWith('.md') ? { code: render(code, id, { site, rendered }), map: null } : null
  return { name: 'markdown', transform }
}

function followEvents(watcher, log) {
  onTestFinished(() => watcher.close())
  watcher.on('event', ({ code, error, result }) => {
    if (code === 'ERROR') log.errors = [error.message]
    if (code === 'BUNDLE_END') log.errors = []
    result?.close()
  })
}

function rollupLike(permaslug, bundle, watch) {
  const configOf = (root, options, log) => {
    const plugin = permaslug({ root, ...options })
    return {
      input: join(root, 'main.js'),
      plugins: [plugin, markdown(plugin.site, log)],
      output: { dir: join(root, 'dist') },
      onwarn: ({ message }) => log.warnings.push(message),
    }
  }
  return {
    async build(root, options, log, adjust) {
      const { output, ...input } = adjust(configOf(root, options, log))
      const built = await bundle(input)
      try {
        for (const each of [output].flat()) await built.write(each)
      } finally {
        await built.close()
      }
    },
    watch: (root, options, log) => followEvents(watch(configOf(root, options, log)), log),
  }
}

export function viteConfig(root, options, log = newLog(), build = {}) {
  const plugin = forVite(options)
  const warn = (message) => log.warnings.push(message)
  return {
    root,
    configFile: false,
    logLevel: 'warn',
    plugins: [markdown(plugin.site, log), plugin],
    customLogger: { ...vite.createLogger('silent'), warn, error: (message) => log.errors.push(message) },
    build: { lib: { entry: 'main.js', formats: ['es'], fileName: 'main' }, minify: true, ...build },
  }
}

export function webpackConfig(permaslug, root, options, log = newLog()) {
  const plugin = permaslug(options)
  const { site } = plugin
  const user = () => ({ site, rendered: log.rendered })
  return {
    context: root,
    mode: 'development',
    devtool: false,
    target: 'node',
    entry: './main.js',
    output: { path: join(root, 'dist'), module: true, filename: 'main.js', chunkFormat: 'module' },
    experiments: { outputModule: true },
    module: { rules: [{ test: /\.md$/, loader: LOADER, options: { user } }] },
    infrastructureLogging: { level: 'error' },
    plugins: [plugin],
  }
}

function webpackLike(permaslug, compile) {
  const record = (log, error, stats) => {
    const { errors = [error], warnings = [] } =
      stats?.toJson({ all: false, errors: true, warnings: true }) ?? {}
    log.errors = errors.map(({ message }) => message)
    log.warnings.push(...warnings.map(({ message }) => message))
  }
  const close = (closable) => new Promise((resolve) => closable.close(resolve))
  return {
    permaslug,
    compile,
    async build(root, options, log, adjust) {
      const compiler = compile(adjust(webpackConfig(permaslug, root, options, log)))
      await new Promise((resolve) => compiler.run((error, stats) => resolve(record(log, error, stats))))
      await close(compiler)
      if (log.errors.length > 0) throw new Error(log.errors.join('\n'))
    },
    watch(root, options, log) {
      const compiler = compile(webpackConfig(permaslug, root, options, log))
      const watching = compiler.watch({}, (error, stats) => record(log, error, stats))
      onTestFinished(() => close(watching))
    },
  }
}

function esbuildConfig(root, options, log) {
  const plugin = forEsbuild(options)
  const setup = (build) => {
    build.onLoad({ filter: /\.md$/, namespace: 'file' }, ({ path }) => ({
      contents: render(readFileSync(path, 'utf8'), path, { site: plugin.site }),
    }))
    build.onEnd(({ errors }) => {
      log.errors = errors.map(({ text }) => text)
    })
  }
  return {
    absWorkingDir: root,
    entryPoints: ['main.js'],
    bundle: true,
    splitting: true,
    format: 'esm',
    outdir: 'dist',
    logLevel: 'silent',
    plugins: [plugin, { name: 'markdown', setup }],
  }
}

const DRIVERS = {
  vite: {
    build: (root, options, log, adjust) => vite.build(adjust(viteConfig(root, options, log))),
    watch: async (root, options, log) =>
      followEvents(await vite.build(viteConfig(root, options, log, { watch: {} })), log),
  },
  webpack: webpackLike(forWebpack, webpack),
  rspack: webpackLike(forRspack, rspack),
  rollup: rollupLike(forRollup, rollup.rollup, rollup.watch),
  rolldown: rollupLike(forRolldown, rolldown.rolldown, rolldown.watch),
  esbuild: {
    async build(root, options, log, adjust) {
      const { warnings } = await esbuild.build(adjust(esbuildConfig(root, options, log)))
      log.warnings.push(...warnings.map(({ text }) => text))
    },
    async watch(root, options, log) {
      const context = await esbuild.context(esbuildConfig(root, { ...options, dev: true }, log))
      onTestFinished(() => context.dispose())
      await context.watch()
    },
  },
}

function logging(action) {
  return async (root, options = {}, adjust = (config) => config) => {
    const log = newLog()
    await action(root, options, log, adjust)
    return log
  }
}

export const bundlers = Object.fromEntries(
  Object.entries(DRIVERS).map(([name, driver]) => [
    name,
    { ...driver, name, build: logging(driver.build), watch: logging(driver.watch) },
  ]),
)
