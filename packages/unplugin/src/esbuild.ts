import { aBoolean, checkOptions } from '@permaslug/core/content'
import type { Plugin } from 'esbuild'
import { setUpEsbuild } from './bundlers/esbuild-hooks.ts'
import { createPlugin } from './create-plugin.ts'
import { SCHEMA, type Options as SharedOptions, type WithSite } from './options.ts'

interface Options extends SharedOptions {
  /**
   * Set this with `watch()` or `serve()`, which esbuild does not tell its plugins about. The lock is then only read.
   * @default false
   */
  dev?: boolean | undefined
}

/** Gives esbuild the module `virtual:permaslug/routes`, and writes the redirects and the lock. */
function permaslug(options: Options = {}): Plugin & WithSite {
  checkOptions(options, { ...SCHEMA, dev: aBoolean })
  const { dev = false, ...shared } = options
  return createPlugin('esbuild', shared, (context) => ({
    esbuild: { setup: (build) => setUpEsbuild(build, context, dev) },
  }))
}

// With these two, both `require(…)` and `require(…).default` are the function.
permaslug.default = permaslug

export { type Options, permaslug as default, permaslug as 'module.exports' }
