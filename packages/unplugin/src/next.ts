import { resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { checkOptions } from '@permaslug/core/content'
import { loadSite, throwOnErrors } from '@permaslug/site'
import { writeDeclarations } from './module/declarations.ts'
import { turbopackWith, webpackWith } from './next/bundler-rules.ts'
import type { NextConfig } from './next/config.ts'
import type { Setup } from './next/loader-site.ts'
import { print, publishOnExit, serverRedirects } from './next/publish.ts'
import { resolveOptions, SCHEMA, type Options as SharedOptions } from './options.ts'

type Options = Omit<SharedOptions, 'manifest'>
type ConfigFor<Config> = (phase: string, context: { defaultConfig: object }) => Config | Promise<Config>

const [BUILD, DEVELOPMENT] = ['phase-production-build', 'phase-development-server']

/** A build's workers load the config again. They inherit this variable, and leave the site to the main process. */
const MAIN_PROCESS = 'PERMASLUG_NEXT_BUILD'

function toJson(setup: Setup): string {
  return JSON.stringify(setup, (key, value) => {
    if (typeof value !== 'function') return value
    throw new PermaslugError(
      'invalid-option',
      `The option \`${key}\` is a function, which Next.js cannot pass to its loaders. Set it in permaslug.config.js.`,
    )
  })
}

async function extend(config: NextConfig, phase: string, options: Setup['options']): Promise<NextConfig> {
  const serverExternalPackages = [
    ...(config.serverExternalPackages ?? []),
    'permaslug',
    '@permaslug/site',
    '@permaslug/remark',
  ]
  const { basePath = '/', trailingSlash } = config
  const root = resolve(options.site.root ?? '.')
  const base = basePath || '/'
  const isDev = phase !== BUILD
  const setup: Setup = {
    options: { ...options, site: { ...options.site, root } },
    host: { defaults: { base, trailingSlash }, servedAt: base, publicDirs: ['public'], isDev },
  }
  const loaderOptions = { setup: toJson(setup) }
  const extended: NextConfig = {
    ...config,
    serverExternalPackages,
    turbopack: turbopackWith(config, loaderOptions, root),
    webpack: webpackWith(config, loaderOptions),
  }
  const isMain = phase === BUILD && !process.env[MAIN_PROCESS]
  if (!isMain && phase !== DEVELOPMENT) return extended

  const site = await loadSite(setup.options.site, setup.host)
  writeDeclarations(site, options)
  if (config.output !== 'export') {
    extended.redirects = async () => [...((await config.redirects?.()) ?? []), ...serverRedirects(site)]
  }
  if (isDev) return extended

  process.env[MAIN_PROCESS] = '1'
  throwOnErrors(site.problems)
  print(site.problems)
  extended.compiler = {
    ...config.compiler,
    async runAfterProductionCompile(build) {
      await config.compiler?.runAfterProductionCompile?.(build)
      publishOnExit(site, config, build.projectDir)
    },
  }
  return extended
}

function refuseToBeWrapped(): never {
  throw new PermaslugError(
    'invalid-option',
    'Another wrapper has taken apart what `withPermaslug` gave. Make it the outermost: `withPermaslug(withMDX(config))`.',
  )
}

/** Gives a Next.js site ids, links, the module `virtual:permaslug/routes`, redirects and the lock. */
function withPermaslug<Config extends object>(
  nextConfig: Config | Promise<Config> | ConfigFor<Config> = {} as Config,
  options: Options = {},
): ConfigFor<Config> {
  const { manifest: _, ...schema } = SCHEMA
  checkOptions(options, schema)
  const resolved = resolveOptions(options)
  const configFor: ConfigFor<Config> = async (phase, context) => {
    const config = await (typeof nextConfig === 'function' ? nextConfig(phase, context) : nextConfig)
    return (await extend(config, phase, resolved)) as Config
  }
  // A wrapper that spreads a function would lose the whole config without a word. Next.js calls this in what is left.
  return Object.assign(configFor, { headers: refuseToBeWrapped })
}

// With these, `require(…)` is the function, and has it as `default` and by its name.
withPermaslug.default = withPermaslug
withPermaslug.withPermaslug = withPermaslug

export { type Options, withPermaslug, withPermaslug as default, withPermaslug as 'module.exports' }
