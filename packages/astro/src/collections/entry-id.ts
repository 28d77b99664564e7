import { join } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { indexKind, isRecord, nameRoute, type RouteRules } from '@permaslug/core/content'
import type { ContentFolder } from '@permaslug/site'
import { frameworkRules, isInside, projectPath, type Settings, withTypedSlug } from '@permaslug/site/host'

/** Astro's ids have no empty one. */
const asId = (slug: string) => slug || 'index'

/** The id of a file that no site has read, such as a data file. `entry` is its path from `dir`, the loader's folder. */
export function idOfFile(dir: string, entry: string, data: unknown, rules: RouteRules): string {
  const { slug, fault } = nameRoute(
    entry,
    indexKind(entry, rules) === 'index',
    isRecord(data) ? withTypedSlug(join(dir, entry), data) : {},
    rules,
  )
  if (fault) throw new PermaslugError('content-problems', `${entry}: ${fault}`)
  return asId(slug)
}

/** The id of a file that is no page. An excluded one keeps Astro's, as it had before the loader was ours. */
export function idOfOther(dir: string, entry: string, data: unknown, settings: Settings): string {
  const parts = entry.split('/')
  const isExcluded = parts.some((_, index) => settings.isExcluded(parts.slice(0, index + 1).join('/')))
  return idOfFile(dir, entry, data, isExcluded ? frameworkRules() : settings)
}

/** The id of a page. Its slug counts from its content folder, and an id from the loader's, which is `dir`. */
export function idOfPage(slug: string, folder: ContentFolder, dir: string, rules: RouteRules): string {
  if (folder.dir === dir) return asId(slug)
  const slugOf = (path: string) => nameRoute(`${path}/index.md`, true, {}, rules).slug
  if (isInside(dir, folder.dir)) {
    const path = projectPath(dir, folder.dir)
    return [path === folder.locale ? path : slugOf(path), slug].filter(Boolean).join('/')
  }
  const prefix = slugOf(projectPath(folder.dir, dir))
  return asId(`${slug}/`.startsWith(`${prefix}/`) ? slug.slice(prefix.length + 1) : slug)
}
