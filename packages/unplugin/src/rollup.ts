import type { Plugin } from 'rollup'
import { rollupHooks } from './bundlers/rollup-hooks.ts'
import { createPlugin } from './create-plugin.ts'
import type { Options, WithSite } from './options.ts'

/** Gives Rollup the module `virtual:permaslug/routes`, and writes the redirects and the lock. */
function permaslug(options?: Options): Plugin & WithSite {
  return createPlugin('rollup', options, (context, live) => ({ rollup: rollupHooks(context, live) }))
}

// With these two, both `require(…)` and `require(…).default` are the function.
permaslug.default = permaslug

export { type Options, permaslug as default, permaslug as 'module.exports' }
