import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { type HostRules, statOf } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'

/** What an adapter hands to its host, once its own hooks have run. */
export interface Deployment {
  /** The folder of static files, which is served at the site's base. */
  dir: string
  rules?: HostRules
}

/** Whether the adapter is one that we do not know, which may copy the output before our last hook. */
export function mayCopyOutput({ adapter }: AstroConfig): boolean {
  return adapter !== undefined && !/^@astrojs\/(?:cloudflare|netlify|node|vercel)\b/.test(adapter.name)
}

/** An adapter that we do not know, and Node's, deploy the output as it is. */
export function findDeployment({ adapter, root }: AstroConfig, outDir: string, base: string): Deployment {
  const name = adapter?.name ?? ''
  if (name === '@astrojs/netlify')
    return { dir: outDir, rules: { host: 'netlify', file: join(outDir, '_redirects') } }
  if (name === '@astrojs/cloudflare') {
    // The adapter puts the site below its base, and Cloudflare reads the rules at the top.
    const top = resolve(outDir, ...base.split('/').slice(1).fill('..'))
    const file = join(join(top, base) === resolve(outDir) ? top : outDir, '_redirects')
    return { dir: outDir, rules: { host: 'cloudflare', file } }
  }
  const output = fileURLToPath(new URL('.vercel/output/', root))
  const file = join(output, 'config.json')
  const isVercel = name.startsWith('@astrojs/vercel') && statOf(file)
  return isVercel ? { dir: join(output, 'static'), rules: { host: 'vercel', file } } : { dir: outDir }
}
