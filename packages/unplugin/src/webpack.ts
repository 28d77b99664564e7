import type { WebpackPluginInstance } from 'webpack'
import { webpackHooks } from './bundlers/webpack-hooks.ts'
import { createPlugin } from './create-plugin.ts'
import type { Options, WithSite } from './options.ts'

/** Gives webpack the module `virtual:permaslug/routes`, and writes the redirects and the lock. */
function permaslug(options?: Options): WebpackPluginInstance & WithSite {
  return createPlugin('webpack', options, webpackHooks)
}

// With these two, both `require(…)` and `require(…).default` are the function.
permaslug.default = permaslug

export { type Options, permaslug as default, permaslug as 'module.exports' }
