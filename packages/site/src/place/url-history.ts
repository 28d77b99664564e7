import type { Lock, LockedPage } from '../lock/format.ts'
import { matchSections } from '../match/match-sections.ts'
import { findSuccessors } from '../match/successors.ts'
import type { LivePage } from '../read/outline.ts'
import { correctPaths } from './correct-paths.ts'
import { type Matching, OldUrls } from './old-urls.ts'
import { PathOwners } from './path-owners.ts'

/** What has become of the lock's pages and sections, and so of their URLs. */
export interface UrlHistory extends Matching {
  oldUrls: OldUrls
}

/** `locked` says which entry each page is, and `placements` has the pages that are not where they want to be. */
export function traceUrls(
  lock: Lock,
  published: readonly LivePage[],
  locked: ReadonlyMap<LivePage, LockedPage>,
  placements: ReadonlyMap<LivePage, { path: string }> = new Map(),
): UrlHistory {
  const matches = matchSections(lock.pages, published, locked)
  const owners = new PathOwners(published, placements)
  const claimantOf = (path: string) => (owners.isLive(path) ? undefined : owners.ownerOf(path))
  const successors = findSuccessors(lock.pages, locked, matches, claimantOf)
  correctPaths(lock, successors, owners)
  owners.addLock(lock, successors)
  const matching = { lock, locked, successors, matches, owners }
  return { ...matching, oldUrls: new OldUrls(matching) }
}
