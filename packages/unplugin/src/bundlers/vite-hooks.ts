import { resolve } from 'node:path'
import { decodeUrlPart } from '@permaslug/core/content'
import { offerSite } from '@permaslug/remark/host'
import type { Host } from '@permaslug/site/host'
import type { MinimalPluginContext } from 'rollup'
import type { Environment, Plugin, ResolvedConfig } from 'vite'
import type { Context } from '../context.ts'
import type { LiveSite } from '../live-site.ts'
import { svelteKitPages } from '../own-pages.ts'
import { buildHooks, moduleHooks } from './rollup-hooks.ts'
import { afterApp, followApp } from './vite-app.ts'
import { followContent, NOT_IN_URLS } from './vite-server.ts'

interface SvelteKitOptions {
  paths?: { base?: string }
  files?: { routes?: string }
}

/** SvelteKit builds with a relative base, and keeps the real one among its own options. */
function svelteKitOptions({ plugins }: ResolvedConfig): SvelteKitOptions | undefined {
  const options = plugins.find(({ name }) => name === 'vite-plugin-sveltekit-setup')?.api?.options
  return options?.kit ?? options
}

function hostOf(config: ResolvedConfig, isDev: boolean): Host {
  const { root, base, publicDir } = config
  const kit = svelteKitOptions(config)
  // Vite's base may also be a whole URL, or relative.
  const path = decodeUrlPart(new URL(kit?.paths?.base ?? base, 'file:///').pathname)
  return {
    defaults: { root, base: path },
    servedAt: path,
    publicDirs: publicDir ? [publicDir] : [],
    hasOwnPage: kit && svelteKitPages(resolve(root, kit.files?.routes ?? 'src/routes'), path),
    isDev,
  }
}

/** Vite 5 has no environments. */
const environmentOf = (build: MinimalPluginContext) => (build as { environment?: Environment }).environment

export function viteHooks(context: Context, live: LiveSite): Omit<Plugin, 'name'> {
  let config: ResolvedConfig
  let settled: (() => Promise<void>) | undefined
  /** One for each build or dev server that is running. */
  const withdrawals: (() => void)[] = []
  const { buildStart, ...build } = buildHooks(context, live, {
    host: ({ meta }) => hostOf(config, meta.watchMode),
    isPublic: (build) =>
      (environmentOf(build)?.config.consumer ?? (config.build.ssr ? 'server' : 'client')) === 'client',
    afterAll: (build, action) => afterApp(environmentOf(build), action),
  }) as Plugin

  return {
    ...(moduleHooks(context, NOT_IN_URLS, (id) => config.assetsInclude(id)) as Plugin),
    ...build,
    enforce: 'pre',
    configResolved(resolved) {
      config = resolved
      if (config.command === 'build') followApp(config)
    },
    async buildStart(options) {
      if (config.command !== 'build' || typeof buildStart !== 'function') return
      await buildStart.call(this, options)
      withdrawals.push(offerSite(live))
    },
    // A dev server calls this when it closes.
    buildEnd: () => withdrawals.pop()?.(),
    async configureServer(server) {
      settled = await followContent(server, context, live, hostOf(config, true))
      withdrawals.push(offerSite(live))
    },
    // An edited page is rendered again as soon as this returns, and needs the site that has the edit.
    hotUpdate: () => settled?.(),
    // The same, in Vite 5.
    handleHotUpdate: () => settled?.(),
  }
}
