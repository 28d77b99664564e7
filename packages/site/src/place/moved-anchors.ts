import { isEntry, type LivePage } from '../read/outline.ts'
import { joinAnchor, pathKey } from '../urls/paths.ts'
import type { SectionPast } from './old-urls.ts'
import { idsOn, type PageIds } from './page-ids.ts'
import type { PathOwners } from './path-owners.ts'

export interface MovedAnchor {
  from: string
  page: LivePage
  /** The section's place on its page; 0 is the top. */
  index: number
}

/** Finds the old anchors that need a script, because their path leads to another page than their section's, or to none. */
export function findMovedAnchors(
  pasts: ReadonlyMap<LivePage, SectionPast[]>,
  ids: ReadonlyMap<LivePage, PageIds>,
  owners: PathOwners,
): MovedAnchor[] {
  const moved = new Map<string, MovedAnchor>()
  for (const [page, sections] of pasts) {
    for (const [index, { anchor, urls }] of sections.entries()) {
      const heading = ids.get(page)?.headings[index - 1]
      const written = page.sections[index]?.anchors ?? []
      for (const { id, path, home } of urls) {
        if (home === page && (!heading || [heading.id, ...heading.aliases, ...written].includes(id))) continue
        // An id that is on the page wins. The old anchor can be kept only under an old path, which has a page of its own.
        const isTaken = home !== undefined && idsOn(ids.get(home) as PageIds).has(id)
        if (isTaken && owners.isLive(path)) continue
        // A lock of format 2 has an entry's id among the other anchors of the heading above it.
        const wasAbove =
          isTaken && home === page && anchor && !isEntry(anchor) && anchor.was?.includes(`#${id}`)
        if (wasAbove && page.sections.some((each) => each.id === id && isEntry(each))) continue
        const source = home && !isTaken ? owners.pathOf(home) : path
        const key = joinAnchor(pathKey(source), id)
        if (!moved.has(key)) moved.set(key, { from: joinAnchor(source, id), page, index })
      }
    }
  }
  return [...moved.values()]
}
