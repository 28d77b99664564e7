// Writes the redirects and the public lock into the folder of `output: 'export'`.
import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, relative, resolve } from 'node:path'
import { type Site, writeRedirects } from '@permaslug/site/host'
import { withSlashes } from '../bundlers/rollup-hooks.ts'
import { builtEntry } from './built-entry.ts'
import { isAtLeast, type NextConfig } from './config.ts'
import { print } from './print.ts'

/** The environment variable that names the host's own adapter. */
export const HOST_ADAPTER = 'PERMASLUG_NEXT_ADAPTER'
/** Before this version, `adapterPath` was under `experimental`. */
const STABLE_ADAPTERS = '16.2'

/** The part of what an adapter is given that lists the files to deploy. */
export interface BuildOutput {
  projectDir: string
  outputs: { staticFiles: { id: string; pathname: string; filePath: string; type: string }[] }
}

/** The export that this process is building, until our files are in it. */
let unwritten: { site: Site; config: NextConfig } | undefined

/** Writes our files if that is not done yet, and then returns the export's folder. */
export function writeExport(projectDir: string): string | undefined {
  if (!unwritten) return undefined
  const { site, config } = unwritten
  unwritten = undefined
  const { distDir = '.next' } = config
  // For an export, a `distDir` that the user sets is the export's folder.
  const dir = resolve(projectDir, distDir === '.next' ? 'out' : distDir)
  print(writeRedirects(site, dir))
  return dir
}

/** Next.js has already listed the export's files for the adapter, so ours are added to the list in the same form. */
export function writeBeforeAdapter({ projectDir, outputs: { staticFiles } }: BuildOutput): void {
  const basePath = unwritten?.config.basePath ?? ''
  const dir = writeExport(projectDir)
  if (dir === undefined) return
  const listed = new Set(staticFiles.map(({ filePath }) => filePath))
  for (const entry of readdirSync(dir, { recursive: true, withFileTypes: true })) {
    const filePath = join(entry.parentPath, entry.name)
    if (!entry.isFile() || listed.has(filePath)) continue
    const id = `/${withSlashes(relative(dir, filePath))}`
    staticFiles.push({ id, pathname: basePath + id.replace(/\.html$/, ''), filePath, type: 'STATIC_FILE' })
  }
}

/** Remembers the site for `writeExport`, and puts our adapter around the host's if the build has one. */
export function withExport(config: NextConfig, site: Site, nextVersion: string): NextConfig {
  unwritten = { site, config }
  const { adapterPath: experimentalPath, ...experimental } = config.experimental ?? {}
  const hostAdapter = config.adapterPath ?? experimentalPath ?? process.env.NEXT_ADAPTER_PATH
  if (!hostAdapter) return config
  process.env[HOST_ADAPTER] = createRequire(join(site.settings.root, 'next.config.js')).resolve(hostAdapter)
  const adapterPath = builtEntry('adapter')
  return isAtLeast(nextVersion, STABLE_ADAPTERS)
    ? { ...config, experimental, adapterPath }
    : { ...config, experimental: { ...experimental, adapterPath } }
}
