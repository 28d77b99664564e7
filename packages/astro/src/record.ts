import { join } from 'node:path'
import type { SiteOptions } from '@permaslug/site'
import { HOST_RECORD, type HostRecord, projectPath, type Settings, writeText } from '@permaslug/site/host'
import type { Collections } from './collections/collections.ts'
import type { Routes } from './routes.ts'

interface Recorded {
  settings: Settings
  collections: Collections
  routes: Routes
}

function isPlainData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function'
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype
  return isPlain && Object.values(value).every(isPlainData)
}

/** Leaves what only Astro knows where the command finds it. `paths` are those that the last build made. */
export function writeRecord(
  { settings, collections, routes }: Recorded,
  options: SiteOptions,
  paths: string[],
): void {
  const { root, host } = settings
  const { publicDirs = [], servedAt, translations, allowsLateFrontmatter } = host
  const fromRoot = (path: string) => projectPath(root, path) || '.'
  const { folders } = collections
  const content = folders.map(({ dir, base, locale }) => ({ dir: fromRoot(dir), base, locale }))
  const inline = Object.entries(options).filter(([name]) => name !== 'root')
  const record: HostRecord = {
    version: 2,
    defaults: { ...host.defaults, ...(content.length > 0 && { content }) },
    inline: Object.fromEntries(inline.filter(([, value]) => isPlainData(value))),
    unrecorded: inline.flatMap(([name, value]) => (isPlainData(value) ? [] : name)),
    host: { publicDirs: publicDirs.map(fromRoot), servedAt, translations, allowsLateFrontmatter },
    collections: collections.all.map(({ dir, globs }) => ({ dir: fromRoot(dir), globs })),
    otherPaths: [...routes.fixed, ...paths],
    otherPatterns: routes.patternsBeside(folders).map(({ source }) => source),
  }
  writeText(join(root, HOST_RECORD), JSON.stringify(record), { fsync: false })
}
