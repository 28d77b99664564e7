import type { RspackPluginInstance } from '@rspack/core'
import { webpackHooks } from './bundlers/webpack-hooks.ts'
import { createPlugin } from './create-plugin.ts'
import type { Options, WithSite } from './options.ts'

/** Gives Rspack the module `virtual:permaslug/routes`, and writes the redirects and the lock. */
function permaslug(options?: Options): RspackPluginInstance & WithSite {
  return createPlugin('rspack', options, webpackHooks)
}

// With these two, both `require(…)` and `require(…).default` are the function.
permaslug.default = permaslug

export { type Options, permaslug as default, permaslug as 'module.exports' }
