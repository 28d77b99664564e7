import { PermaslugError } from '@permaslug/core'
import { compileSlugRule, indexKind, isRecord, nameRoute, type RouteRules } from '@permaslug/core/content'
import type { ContentFolder, Site } from '@permaslug/site'
import { isInside, projectPath } from '@permaslug/site/host'

/** Astro's ids have no empty one. */
const asId = (slug: string) => slug || 'index'

/** The id of a file that no site has read, such as a data file. `entry` is its path from the loader's folder. */
export function idOfFile(entry: string, data: unknown, rules: RouteRules): string {
  const { slug, fault } = nameRoute(
    entry,
    indexKind(entry, rules) === 'index',
    isRecord(data) ? data : {},
    rules,
  )
  if (fault) throw new PermaslugError('content-problems', `${entry}: ${fault}`)
  return asId(slug)
}

const ASTRO_RULES: RouteRules = { namingFor: compileSlugRule('github'), locales: new Map() }

/** The id of a file that is no page. An excluded one keeps Astro's, as no redirect would lead to another. */
export function idOfOther(entry: string, data: unknown, { settings }: Site): string {
  const parts = entry.split('/')
  const isExcluded = parts.some((_, index) => settings.isExcluded(parts.slice(0, index + 1).join('/')))
  return idOfFile(entry, data, isExcluded ? ASTRO_RULES : settings)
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
