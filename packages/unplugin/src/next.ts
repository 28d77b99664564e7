import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { checkOptions } from '@permaslug/core/content'
import { loadSite, type Site, throwOnErrors } from '@permaslug/site'
import { writeDeclarations } from './module/declarations.ts'
import { turbopackWith, webpackWith } from './next/bundler-rules.ts'
import type { NextConfig } from './next/config.ts'
import { hostOf, type Setup } from './next/loader-site.ts'
import { answerFile, handOver, isWorker } from './next/main-process.ts'
import { print, publish, serverRedirects } from './next/publish.ts'
import { resolveOptions, SCHEMA, type Options as SharedOptions } from './options.ts'

type Options = Omit<SharedOptions, 'manifest'>
type ConfigFor<Config> = (phase: string, context: { defaultConfig: object }) => Config | Promise<Config>

const [BUILD, DEVELOPMENT] = ['phase-production-build', 'phase-development-server']
const OLDEST_NEXT = '15.4'
/** They load a native parser, which cannot be bundled into a page that calls `loadSite`. */
const OUR_PACKAGES = ['permaslug', '@permaslug/site', '@permaslug/remark']

function toJson(setup: Setup): string {
  return JSON.stringify(setup, (key, value) => {
    if (typeof value !== 'function') return value
    throw new PermaslugError(
      'invalid-option',
      `The option \`${key}\` is a function, which Next.js cannot pass to its loaders. Set it in permaslug.config.js.`,
    )
  })
}

/** Next.js would pass over a hook that it does not know, and no lock would be saved. */
function checkVersion(root: string): void {
  const { version } = createRequire(join(root, 'next.config.js'))('next/package.json')
  if (version.localeCompare(OLDEST_NEXT, 'en', { numeric: true }) < 0)
    throw new PermaslugError(
      'missing-dependency',
      `\`withPermaslug\` needs Next.js ${OLDEST_NEXT} or later, and found ${version}. Upgrade Next.js.`,
    )
}

function explainMissingContent(error: unknown): never {
  if (!(error instanceof PermaslugError) || error.code !== 'missing-content') throw error
  const hint =
    'If your pages are `page.mdx` files in `app`, copy the config from node_modules/permaslug/docs/next.md.'
  throw new PermaslugError(error.code, `${error.message} ${hint}`)
}

function withLoaders(config: NextConfig, setup: Setup, root: string): NextConfig {
  const options = { setup: toJson(setup) }
  return {
    ...config,
    serverExternalPackages: [...(config.serverExternalPackages ?? []), ...OUR_PACKAGES],
    turbopack: turbopackWith(config, options, root),
    webpack: webpackWith(config, options),
  }
}

function withRedirects(config: NextConfig, site: Site): NextConfig {
  if (config.output === 'export') return config
  return {
    ...config,
    redirects: async () => [...((await config.redirects?.()) ?? []), ...serverRedirects(site)],
  }
}

function withPublishing(config: NextConfig, site: Site): NextConfig {
  const compiler: NextConfig['compiler'] = {
    ...config.compiler,
    async runAfterProductionCompile(build) {
      await config.compiler?.runAfterProductionCompile?.(build)
      publish(site, config, build.projectDir)
    },
  }
  return { ...config, compiler }
}

async function extend(given: NextConfig, phase: string, inline: Setup['options']): Promise<NextConfig> {
  const root = resolve(inline.site.root ?? '.')
  const options = { ...inline, site: { ...inline.site, root } }
  const base = given.basePath || '/'
  const defaults = { base, trailingSlash: given.trailingSlash }
  const host = { defaults, servedAt: base, publicDirs: ['public'], isDev: phase !== BUILD }
  const setup = { options, host, pageExtensions: given.pageExtensions }

  let config = given
  if (phase === DEVELOPMENT || (phase === BUILD && !isWorker())) {
    const site = await loadSite(options.site, hostOf(setup)).catch(explainMissingContent)
    checkVersion(root)
    writeDeclarations(site, options)
    config = withRedirects(config, site)
    if (phase === BUILD) {
      throwOnErrors(site.problems)
      print(site.problems)
      handOver(site)
      config = withPublishing(config, site)
    }
  }
  return withLoaders(config, { ...setup, answerFile: answerFile() }, root)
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
