import type { Plugin } from 'vite'
import { viteHooks } from './bundlers/vite-hooks.ts'
import { createPlugin } from './create-plugin.ts'
import type { Options, WithSite } from './options.ts'

/** Gives Vite the module `virtual:permaslug/routes`, and writes the redirects and the lock. */
function permaslug(options?: Options): Plugin & WithSite {
  return createPlugin('vite', options, (context, live) => ({ vite: viteHooks(context, live) }))
}

// With these two, both `require(…)` and `require(…).default` are the function.
permaslug.default = permaslug

export { type Options, permaslug as default, permaslug as 'module.exports' }
