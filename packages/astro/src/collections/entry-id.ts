import { nameRoute } from '@permaslug/core/content'
import type { ContentFolder } from '@permaslug/site'
import { isInside, projectPath, type Settings, slugOfFile } from '@permaslug/site/host'

/** An entry's id cannot be empty. */
const asId = (slug: string) => slug || 'index'

/** The id of a file that is no page, such as a data file. `entry` is its path from `dir`, the loader's folder. */
export function idOfFile(dir: string, entry: string, data: unknown, settings?: Settings): string {
  return asId(slugOfFile(dir, entry, data, settings))
}

/** The id of a page. Its slug counts from its content folder, and an id from the loader's, which is `dir`. */
export function idOfPage(slug: string, folder: ContentFolder, dir: string, settings: Settings): string {
  if (folder.dir === dir) return asId(slug)
  const slugOf = (path: string) => nameRoute(`${path}/index.md`, true, {}, settings).slug
  if (isInside(dir, folder.dir)) {
    const path = projectPath(dir, folder.dir)
    return [path === folder.locale ? path : slugOf(path), slug].filter(Boolean).join('/')
  }
  const prefix = slugOf(projectPath(folder.dir, dir))
  return asId(`${slug}/`.startsWith(`${prefix}/`) ? slug.slice(prefix.length + 1) : slug)
}
