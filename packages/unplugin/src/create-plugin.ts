import { createUnplugin, type UnpluginOptions } from 'unplugin'
import { Context } from './context.ts'
import { LiveSite } from './live-site.ts'
import type { Options, WithSite } from './options.ts'

type Bundler = 'vite' | 'webpack' | 'rspack' | 'rollup' | 'rolldown' | 'esbuild'
type Hooks = Omit<UnpluginOptions, 'name'>

export function createPlugin<Plugin extends object>(
  bundler: Bundler,
  options: Options | undefined,
  hooks: (context: Context, live: LiveSite) => Hooks,
): Plugin & WithSite {
  const context = new Context(options)
  const live = new LiveSite(context)
  // The factory runs once for each webpack compiler, and they share the hooks' state.
  const shared = hooks(context, live)
  const plugin = createUnplugin(() => ({ name: 'permaslug', ...shared }))[bundler](undefined)
  return live.attachTo(plugin as Plugin)
}
