// A framework's build records pages that cannot be found in the content folders. The command must leave those alone.

import { join, resolve } from 'node:path'
import type { Settings } from '../config/settings.ts'
import { PUBLIC_DIRS } from '../config/settings.ts'
import { isInside } from '../files/names.ts'
import { statOf } from '../files/stat.ts'
import { remember } from '../lists/collections.ts'
import { isFile, type Lock, type LockedPage, pathsOf } from '../lock/format.ts'
import { isGone, UrlIndex, urlOf } from '../lock/url-index.ts'
import type { NamedPage } from '../name/named-pages.ts'
import { isEntry, type LivePage } from '../read/outline.ts'
import { anchorKey, isUnder, joinAnchor, joinPath, namesFile, pathKey, splitAnchor } from '../urls/paths.ts'
import type { Plan } from './plan.ts'
import type { Redirects } from './redirect-table.ts'

/** Whether an entry lies outside the content folders. Format 1 and `lock --from-built` write such entries with no `built` mark. */
function isOutOfReach({ file }: LockedPage, { host, root, folders }: Settings): boolean {
  if (!host.isNamedByHost) return false
  if (folders.length === 0 || file === undefined) return folders.length === 0
  const absolute = resolve(root, file)
  return !folders.some(({ dir }) => isInside(dir, absolute)) && statOf(absolute) !== undefined
}

/** The entries that only a build can keep up to date. `pages` are those of the content. */
export function findBuiltPages(
  { pages: entries }: Lock,
  pages: readonly NamedPage[],
  settings: Settings,
): LockedPage[] {
  const { host } = settings
  const built = entries.filter((entry) => entry.built || isFile(entry) || isOutOfReach(entry, settings))
  if (built.length === 0) return []
  const paths = new Set(pages.map(({ path }) => pathKey(path)))
  const named = new Set(pages.flatMap(({ page }) => (host.isNamedByHost?.(page.absolute) ? [] : page.key)))
  return built.filter(({ path, file = '' }) => !paths.has(pathKey(path)) && !named.has(file))
}

/**
 * The old URLs that the last build recorded for its own pages, and those that have been forwarded to them since.
 * Entries whose file is gone are left out, since the page may have moved back.
 */
export function redirectsOfBuilt({ builtPages = [], corrections }: Plan, root: string): Redirects {
  const live = builtPages.filter(({ removed, file }) => !removed && (!file || statOf(resolve(root, file))))
  const recorded = live.flatMap(({ path, was = [], anchors }) => [
    ...was.map((from) => ({ from, to: path })),
    ...anchors.flatMap(({ id, was = [], removed }) =>
      was.flatMap((from) => (removed || from.startsWith('#') ? [] : { from, to: joinAnchor(path, id) })),
    ),
  ])
  const holding = corrections.filter(({ overtaken }) => !overtaken)
  const corrected = new Set(holding.map(({ from }) => anchorKey(from)))
  const index = new UrlIndex({ pages: live })
  const forwarded = holding.flatMap(({ from, to }) => {
    const target = to === undefined ? undefined : index.find(to)
    if (!target || isGone(target)) return []
    return { from, to: from.includes('#') ? urlOf(target) : target.page.path }
  })
  const all = [...recorded.filter(({ from }) => !corrected.has(anchorKey(from))), ...forwarded]
  return {
    redirects: all.filter(({ from }) => !from.includes('#')),
    movedAnchors: all.filter(({ from }) => from.includes('#')),
  }
}

/** Whether a URL is on a page that only a build can find, so that only a build can tell whether it exists. */
export function isOnBuiltPage(url: string, entries: readonly LockedPage[], { host }: Settings): boolean {
  const key = pathKey(splitAnchor(url)[0])
  return (
    host.hasPath?.(key) ||
    entries.some((entry) => !entry.removed && pathsOf(entry).map(pathKey).includes(key))
  )
}

const withoutEntries = new WeakMap<LockedPage, LockedPage>()

/** Only a build finds the entries in a Markdown file's HTML, so a reading of the file must not take them for lost. */
export function withEntriesAside(page: LockedPage): LockedPage {
  if (page.file === undefined || !page.anchors.some(isEntry)) return page
  return remember(withoutEntries, page, () => ({
    ...page,
    anchors: page.anchors.filter((anchor) => !isEntry(anchor)),
    entriesAside: page.anchors.filter(isEntry),
  }))
}

/**
 * The files that `forward` has named as targets, if a public folder has them or a build has recorded them. They have
 * no digest, since only a build follows files, and so they are not written to the lock.
 */
export function forwardedFiles({ corrections = [], pages }: Lock, { root, host }: Settings): LivePage[] {
  const [servedAt, dirs] = [joinPath(host.servedAt ?? ''), host.publicDirs ?? PUBLIC_DIRS]
  const exists = (path: string) =>
    pages.some((page) => isFile(page) && !page.removed && page.path === path) ||
    (isUnder(servedAt, path) &&
      dirs.some((dir) => statOf(join(resolve(root, dir), pathKey(path).slice(servedAt.length)))?.isFile()))
  const targets = new Set(corrections.flatMap(({ to }) => to ?? []))
  return [...targets]
    .filter((path) => namesFile(path) && exists(path))
    .map((path) => ({ path, sections: [], claims: [] }))
}
