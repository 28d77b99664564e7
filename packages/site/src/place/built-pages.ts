// A framework's build records pages that cannot be found in the content folders. The command must leave those alone.

import { join, resolve } from 'node:path'
import type { Settings } from '../config/settings.ts'
import { PUBLIC_DIRS } from '../config/settings.ts'
import { isInside } from '../files/names.ts'
import { statOf } from '../files/stat.ts'
import { remember } from '../lists/collections.ts'
import { isFile, type Lock, type LockedPage } from '../lock/format.ts'
import type { NamedPage } from '../name/named-pages.ts'
import { isEntry, type LivePage } from '../read/outline.ts'
import { isUnder, joinAnchor, joinPath, namesFile, pathKey } from '../urls/paths.ts'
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

/** The old URLs that the last build recorded for these entries. Entries whose file is gone are left out, since the page may have moved back. */
export function redirectsOfBuilt(entries: readonly LockedPage[], root: string): Redirects {
  const live = entries.filter(({ removed, file }) => !removed && (!file || statOf(resolve(root, file))))
  return {
    redirects: live.flatMap(({ path, was = [] }) => was.map((from) => ({ from, to: path }))),
    movedAnchors: live.flatMap(({ path, anchors }) =>
      anchors.flatMap(({ id, was = [], removed }) =>
        was.flatMap((from) => (removed || from.startsWith('#') ? [] : { from, to: joinAnchor(path, id) })),
      ),
    ),
  }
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
