import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

/** The path of a Node 20.19 binary: the oldest release that the built packages must run on. */
export function node20(): string {
  const require = createRequire(new URL('../node-20/package.json', import.meta.url))
  const manifest = require.resolve('node/package.json')
  return join(dirname(manifest), require(manifest).bin.node)
}
