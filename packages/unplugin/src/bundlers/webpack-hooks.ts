import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { type Host, type Middleware, redirectMiddleware } from '@permaslug/site/host'
import type { UnpluginOptions } from 'unplugin'
import type { Compilation, Compiler } from 'webpack'
import type { Context } from '../context.ts'
import type { LiveSite } from '../live-site.ts'
import { literal } from '../module/literal.ts'
import { MODULE_ID } from '../module/routes-module.ts'
import { localPath } from './public-path.ts'
import { cacheQuery, neverCache, rebuildDirectImports } from './webpack-cache.ts'
import { requestFor, resolveRequests } from './webpack-requests.ts'

const NAME = 'permaslug'
/**
 * webpack rejects `virtual:` as an unknown scheme before any resolver is asked, and unplugin's files in memory
 * fail in a folder with a `#`. So the request is turned to a file that is sure to exist, and `load` gives its text.
 */
const CARRIER = fileURLToPath(import.meta.url)

type SetupMiddlewares = (middlewares: unknown[], server: unknown) => unknown[]

const servedAt = ({ options }: Compiler) => localPath(options.output.publicPath)

function hostOf(compiler: Compiler): Host {
  return { defaults: { root: compiler.context }, servedAt: servedAt(compiler), isDev: compiler.watchMode }
}

function addToDevServer({ options }: Compiler, middleware: Middleware): void {
  const devServer = options.devServer as { setupMiddlewares?: SetupMiddlewares } | undefined | false
  if (!devServer) return
  const setup = devServer.setupMiddlewares ?? ((middlewares) => middlewares)
  devServer.setupMiddlewares = (middlewares, server) => {
    // After the checks of host and origin, and before the files.
    const index = middlewares.findIndex((each) =>
      /dev-middleware$/.test((each as { name?: string }).name ?? ''),
    )
    return setup(middlewares.toSpliced(Math.max(index, 0), 0, { name: NAME, middleware }), server)
  }
}

/** The compilers that share the plugin and run side by side, such as a client's and a server's. */
class Runs {
  readonly #running = new Set<Compiler>()
  #isSound = true

  begin(compiler: Compiler): void {
    if (this.#running.size === 0) this.#isSound = true
    this.#running.add(compiler)
  }

  /** Says whether this was the last, and all have succeeded. */
  end(compiler: Compiler, hasSucceeded: boolean): boolean {
    this.#running.delete(compiler)
    this.#isSound &&= hasSucceeded
    return this.#isSound && this.#running.size === 0
  }
}

function apply(compiler: Compiler, context: Context, runs: Runs): void {
  const { NormalModuleReplacementPlugin, WebpackError, sources } = compiler.webpack
  const problem = (message: string) => Object.assign(new WebpackError(message), { hideStack: true })
  const warn = (compilation: Compilation, warnings: string[]) => {
    for (const warning of warnings) compilation.warnings.push(problem(warning))
  }

  new NormalModuleReplacementPlugin(new RegExp(`^${MODULE_ID}$`), requestFor(CARRIER, '?routes')).apply(
    compiler,
  )
  resolveRequests(compiler)
  addToDevServer(
    compiler,
    redirectMiddleware(() => (context.isOpen ? context.site : undefined)),
  )
  // unplugin's `buildStart` runs beside the first modules, and for each child compiler. These run before, once.
  compiler.hooks.run.tapPromise(NAME, () => context.refresh(hostOf(compiler)))
  compiler.hooks.watchRun.tapPromise(NAME, () => context.refresh(hostOf(compiler)))

  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    compilation.hooks.processAssets.tap(NAME, () => {
      const { dirs, files } = context.project.watched
      compilation.contextDependencies.addAll(dirs)
      for (const file of files)
        (existsSync(file) ? compilation.fileDependencies : compilation.missingDependencies).add(file)
      warn(compilation, context.warnings)
      if (context.failure) compilation.errors.push(problem(context.failure.message))
      const asset = context.manifestAsset()
      if (asset) compilation.emitAsset(asset.fileName, new sources.RawSource(asset.source))
    })
  })

  compiler.hooks.beforeRun.tap(NAME, () => runs.begin(compiler))
  compiler.hooks.failed.tap(NAME, () => runs.end(compiler, false))
  // Another plugin's `done` may still fail the build.
  compiler.hooks.done.tap({ name: NAME, stage: Number.MAX_SAFE_INTEGER }, (stats) => {
    if (compiler.watchMode) return
    const { compilation } = stats
    const outDir = compilation.getPath(compiler.outputPath, {})
    if (!stats.hasErrors()) warn(compilation, context.writeRedirects(outDir, servedAt(compiler)))
    const guesses = runs.end(compiler, !stats.hasErrors()) && context.finish()
    if (guesses) compiler.getInfrastructureLogger(NAME).info(guesses)
  })
}

/** For webpack, and for Rspack, which has the same interface. */
export function webpackHooks(context: Context, live: LiveSite): Omit<UnpluginOptions, 'name'> {
  const runs = new Runs()
  const importPage = (file: string) => `import(${literal(requestFor(file, cacheQuery(live, file)))})`
  return {
    ...rebuildDirectImports(live),
    enforce: 'pre',
    loadInclude: (id) => id === CARRIER,
    load() {
      neverCache(this)
      return context.moduleCode(importPage)
    },
    webpack: (compiler) => apply(compiler, context, runs),
    rspack: (compiler) => apply(compiler as unknown as Compiler, context, runs),
  }
}
