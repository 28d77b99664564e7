import { join } from 'node:path'
import type { Site, SiteOptions } from '@permaslug/site'
import { HOST_RECORD, type HostRecord, projectPath, writeText } from '@permaslug/site/host'
import type { ContentMap } from './discovery/content-map.ts'
import type { OtherRoutes } from './other-routes.ts'

interface Recorded {
  site: Site
  contentMap: ContentMap
  routes: OtherRoutes
  leftOut: ReadonlySet<string>
}

function isPlainData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function'
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype
  return isPlain && Object.values(value).every(isPlainData)
}

/** Leaves what only Astro knows where the command finds it. */
export function writeRecord({ site, contentMap, routes, leftOut }: Recorded, options: SiteOptions): void {
  const { root, host } = site.settings
  const { publicDirs = [], servedAt, translations, allowsLateFrontmatter } = host
  const fromRoot = (path: string) => projectPath(root, path) || '.'
  const content = contentMap.folders.map(({ dir, base, locale }) => ({ dir: fromRoot(dir), base, locale }))
  const inline = Object.entries(options).filter(([name]) => name !== 'root')
  const record: HostRecord = {
    version: 1,
    defaults: { ...host.defaults, ...(content.length > 0 && { content }) },
    inline: Object.fromEntries(inline.filter(([, value]) => isPlainData(value))),
    unrecorded: inline.flatMap(([name, value]) => (isPlainData(value) ? [] : name)),
    host: { publicDirs: publicDirs.map(fromRoot), servedAt, translations, allowsLateFrontmatter },
    leftOut: [...leftOut].map(fromRoot),
    otherPaths: routes.fixed,
    otherPatterns: routes.patterns.map(({ source }) => source),
  }
  writeText(join(root, HOST_RECORD), JSON.stringify(record), { fsync: false })
}
