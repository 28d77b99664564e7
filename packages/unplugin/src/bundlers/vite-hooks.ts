import { decodeUrlPart } from '@permaslug/core/content'
import type { Host } from '@permaslug/site/host'
import type { PluginContext } from 'rollup'
import type { Environment, Plugin, ResolvedConfig } from 'vite'
import type { Context } from '../context.ts'
import type { LiveSite } from '../live-site.ts'
import { buildHooks, moduleHooks } from './rollup-hooks.ts'
import { followContent, NOT_IN_URLS } from './vite-server.ts'

function hostOf({ root, base, publicDir }: ResolvedConfig, isDev: boolean): Host {
  // Vite's base may also be a whole URL, or relative.
  const path = decodeUrlPart(new URL(base, 'file:///').pathname)
  return { defaults: { root, base: path }, servedAt: path, publicDirs: publicDir ? [publicDir] : [], isDev }
}

function isForBrowsers(build: PluginContext): boolean {
  return (build as PluginContext & { environment: Environment }).environment.config.consumer === 'client'
}

export function viteHooks(context: Context, live: LiveSite): Omit<Plugin, 'name'> {
  let config: ResolvedConfig
  let settled: (() => Promise<void>) | undefined
  const { buildStart, ...build } = buildHooks(context, live, {
    host: ({ meta }) => hostOf(config, meta.watchMode),
    isPublic: isForBrowsers,
  }) as Plugin

  return {
    ...(moduleHooks(context, NOT_IN_URLS, (id) => config.assetsInclude(id)) as Plugin),
    ...build,
    enforce: 'pre',
    configResolved(resolved) {
      config = resolved
    },
    buildStart(options) {
      if (config.command === 'build' && typeof buildStart === 'function')
        return buildStart.call(this, options)
    },
    async configureServer(server) {
      settled = await followContent(server, context, live, hostOf(config, true))
    },
    // An edited page is rendered again as soon as this returns, and needs the site that has the edit.
    hotUpdate: () => settled?.(),
  }
}
