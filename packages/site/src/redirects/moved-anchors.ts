import type { Legacy } from '../lock/heritage.ts'
import { idsOn, type PageIds } from '../routes/page-ids.ts'
import { joinAnchor, pathKey } from '../routes/paths.ts'
import type { Wish } from '../routes/wishes.ts'
import type { PathOwners } from './path-owners.ts'

export interface MovedAnchor {
  from: string
  wish: Wish
  /** The section's place on its page; 0 is the top. */
  index: number
}

/** The old URLs that no alias can serve, because their path leads to another page or to none. */
export function findMovedAnchors(
  legacies: ReadonlyMap<Wish, Legacy[]>,
  ids: ReadonlyMap<Wish, PageIds>,
  owners: PathOwners,
): MovedAnchor[] {
  const moved = new Map<string, MovedAnchor>()
  for (const [wish, sections] of legacies) {
    for (const [index, { urls }] of sections.entries()) {
      const heading = ids.get(wish)?.headings[index - 1]
      for (const { id, path, home } of urls) {
        if (home === wish && (!heading || heading.id === id || heading.aliases.includes(id))) continue
        // A live id wins. Only a path that redirects can still tell the old URL from it.
        const isTaken = home !== undefined && idsOn(home, ids.get(home) as PageIds).has(id)
        if (isTaken && owners.isLive(path)) continue
        const source = home && !isTaken ? owners.pathOf(home) : path
        const key = joinAnchor(pathKey(source), id)
        if (!moved.has(key)) moved.set(key, { from: joinAnchor(source, id), wish, index })
      }
    }
  }
  return [...moved.values()]
}
