import type { ContentFolder, SiteOptions } from '@permaslug/site'
import { type HostRecord, projectPath, type Settings } from '@permaslug/site/host'
import type { Known } from './predict-folders.ts'

function isPlainData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function'
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype
  return isPlain && Object.values(value).every(isPlainData)
}

/** What only Astro knows of the site, as plain data. `builtPaths` are the paths that the last build wrote. */
export function recordOf(
  { collections, routes }: Known,
  { root, host }: Settings,
  { inline, folders, builtPaths }: { inline: SiteOptions; folders: ContentFolder[]; builtPaths: string[] },
): HostRecord {
  const { publicDirs = [], servedAt, translations, allowsLateFrontmatter } = host
  const fromRoot = (path: string) => projectPath(root, path) || '.'
  const content = folders.map(({ dir, base, locale }) => ({ dir: fromRoot(dir), base, locale }))
  const options = Object.entries(inline).filter(([name]) => name !== 'root')
  return {
    version: 2,
    defaults: { ...host.defaults, ...(content.length > 0 && { content }) },
    inline: Object.fromEntries(options.filter(([, value]) => isPlainData(value))),
    unrecorded: options.flatMap(([name, value]) => (isPlainData(value) ? [] : name)),
    host: { publicDirs: publicDirs.map(fromRoot), servedAt, translations, allowsLateFrontmatter },
    collections: collections.all.map(({ dir, globs }) => ({ dir: fromRoot(dir), globs })),
    otherPaths: [...routes.fixed.keys(), ...builtPaths],
    otherPatterns: routes.patternsBeside(folders),
  }
}
