import type { Plugin } from 'rolldown'
import { rollupHooks } from './bundlers/rollup-hooks.ts'
import { createPlugin } from './create-plugin.ts'
import type { Options, WithSite } from './options.ts'

/** Gives Rolldown the module `virtual:permaslug/routes`, and writes the redirects and the lock. */
function permaslug(options?: Options): Plugin & WithSite {
  return createPlugin('rolldown', options, (context, live) => ({
    rolldown: rollupHooks(context, live) as Plugin,
  }))
}

// With these two, both `require(…)` and `require(…).default` are the function.
permaslug.default = permaslug

export { type Options, permaslug as default, permaslug as 'module.exports' }
