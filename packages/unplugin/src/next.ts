import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { checkOptions, messageOf } from '@permaslug/core/content'
import { formatGuesses, throwOnErrors } from '@permaslug/site'
import { formatVersions, loadSite, type Site } from '@permaslug/site/host'
import { writeDeclarations } from './module/declarations.ts'
import { turbopackWith, webpackWith } from './next/bundler-rules.ts'
import { isAtLeast, type NextConfig } from './next/config.ts'
import { withExport, writeExport } from './next/export.ts'
import { hostOf, type Setup } from './next/loader-site.ts'
import { answerFile, handOver, isWorker } from './next/main-process.ts'
import { print } from './next/print.ts'
import { withCachedLock, writePublicLock } from './next/public-lock.ts'
import { checkRouteCount, serverRedirects } from './next/redirects.ts'
import { resolveOptions, SCHEMA, type Options as SharedOptions } from './options.ts'

type Options = Omit<SharedOptions, 'manifest'>
type ConfigFor<Config> = (phase: string, context: { defaultConfig: object }) => Config | Promise<Config>

const [BUILD, DEVELOPMENT] = ['phase-production-build', 'phase-development-server']
const OLDEST_NEXT = '15.4'
/** These packages load a native parser, which cannot be bundled into a page that calls `loadSite`. */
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

/** Returns the version of Next.js. An older one would ignore our hook, and no lock would be saved. */
function checkVersion(root: string): string {
  const { version } = createRequire(join(root, 'next.config.js'))('next/package.json')
  if (isAtLeast(version, OLDEST_NEXT)) return version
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

function withRedirects(config: NextConfig, rules: object[]): NextConfig {
  return { ...config, redirects: async () => [...((await config.redirects?.()) ?? []), ...rules] }
}

/** Next.js has no hook after it has rendered and exported the pages, and either may fail. So this waits for its exit. */
function afterSuccess(finish: () => void): void {
  process.once('exit', (code) => {
    try {
      if (code === 0) finish()
    } catch (error) {
      console.error(messageOf(error))
      process.exitCode = 1
    }
  })
}

function withPublishing(config: NextConfig, site: Site, ruleCount: number): NextConfig {
  const serverLock = config.output === 'export' ? undefined : site.publicLock
  const compiler: NextConfig['compiler'] = {
    ...config.compiler,
    async runAfterProductionCompile(build) {
      await config.compiler?.runAfterProductionCompile?.(build)
      if (serverLock) writePublicLock(serverLock, build)
      afterSuccess(() => {
        writeExport(build.projectDir)
        site.saveLock()
        print(checkRouteCount(build.distDir, ruleCount))
        for (const note of [formatVersions(site.versions), formatGuesses(site.guesses)])
          if (note) console.info(note)
      })
    },
  }
  return { ...(serverLock ? withCachedLock(config) : config), compiler }
}

function withSite(given: NextConfig, site: Site, isBuild: boolean, nextVersion: string): NextConfig {
  if (given.output === 'export')
    return isBuild ? withPublishing(withExport(given, site, nextVersion), site, 0) : given
  const { rules, warnings } = serverRedirects(site, given)
  print(warnings)
  const config = withRedirects(given, rules)
  return isBuild ? withPublishing(config, site, rules.length) : config
}

async function extend(given: NextConfig, phase: string, inline: Setup['options']): Promise<NextConfig> {
  const root = resolve(inline.site.root ?? '.')
  const options = { ...inline, site: { ...inline.site, root } }
  const base = given.basePath || '/'
  const defaults = { base, trailingSlash: given.trailingSlash }
  const host = { defaults, servedAt: base, publicDirs: ['public'], isDev: phase !== BUILD }
  const setup = { options, host, pageExtensions: given.pageExtensions, locales: given.i18n?.locales }

  let config = given
  if (phase === DEVELOPMENT || (phase === BUILD && !isWorker())) {
    const site = await loadSite(options.site, hostOf(setup)).catch(explainMissingContent)
    const nextVersion = checkVersion(root)
    writeDeclarations(site, options)
    if (phase === BUILD) {
      throwOnErrors(site.problems)
      print(site.problems)
      handOver(site)
    }
    config = withSite(config, site, phase === BUILD, nextVersion)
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
  // An outer wrapper that spreads this function keeps only its properties, and so loses the whole config.
  // Next.js then calls `headers`, which reports the mistake.
  return Object.assign(configFor, { headers: refuseToBeWrapped })
}

// `require('permaslug/next')` returns the function itself. These make `.default` and `.withPermaslug` work on it too.
withPermaslug.default = withPermaslug
withPermaslug.withPermaslug = withPermaslug

export { type Options, withPermaslug, withPermaslug as default, withPermaslug as 'module.exports' }
