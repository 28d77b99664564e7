import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Problem } from '@permaslug/site'
import { type FrameworkBuild, type HostRules, statOf } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'
import type { Session } from '../session.ts'

/** Whether the adapter is one that we do not know, which may copy the output before our last hook. */
export function mayCopyOutput({ adapter }: AstroConfig): boolean {
  return adapter !== undefined && !/^@astrojs\/(?:cloudflare|netlify|node|vercel)\b/.test(adapter.name)
}

/** The folder of static files and the file of rules that the adapter hands to its host, once its own hooks have run. */
function findDeployment({ config, routes }: Session, outDir: string): { dir: string; rules?: HostRules } {
  const name = config.adapter?.name ?? ''
  if (name === '@astrojs/netlify')
    return { dir: outDir, rules: { host: 'netlify', file: join(outDir, '_redirects') } }
  if (name === '@astrojs/cloudflare') {
    // The adapter puts the site below its base, and Cloudflare reads the rules at the top.
    const top = resolve(outDir, ...routes.base.split('/').slice(1).fill('..'))
    const file = join(join(top, routes.base) === resolve(outDir) ? top : outDir, '_redirects')
    return { dir: outDir, rules: { host: 'cloudflare', file } }
  }
  const output = fileURLToPath(new URL('.vercel/output/', config.root))
  const file = join(output, 'config.json')
  const isVercel = name.startsWith('@astrojs/vercel') && statOf(file)
  return isVercel ? { dir: join(output, 'static'), rules: { host: 'vercel', file } } : { dir: outDir }
}

/** Writes a page at each old path, unless `skips` says that a server answers for it, and with an adapter also the rules for its host. */
export function writeRedirects(
  session: Session,
  output: FrameworkBuild,
  outDir: string,
  skips?: (path: string) => boolean,
): Problem[] {
  const { dir, rules } = findDeployment(session, outDir)
  const isEmptied = session.config.vite.build?.emptyOutDir !== false
  // The adapter has copied the output already. The original stays complete, for a preview.
  if (dir !== outDir) output.writeRedirects(outDir, { isEmptied })
  return output.writeRedirects(dir, { isEmptied, skips, hostRules: rules })
}
