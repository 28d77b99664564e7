import { isFile, type Lock, type LockedPage, withoutFiles } from '../lock/format.ts'
import { matchFiles } from '../match/by-bytes.ts'
import type { Editions } from '../match/editions/editions.ts'
import { matchSectionsByEdition } from '../match/editions/match-editions.ts'
import type { LivePage } from '../read/outline.ts'
import { correctPaths } from './correct-paths.ts'
import { type Matching, OldUrls } from './old-urls.ts'
import { PathOwners } from './path-owners.ts'

/** What has become of the lock's pages and sections, and so of their URLs. */
export interface UrlHistory extends Matching {
  oldUrls: OldUrls
  editions: Editions
  /** The downloads and pictures. */
  files: readonly LivePage[]
}

/** `locked` says which entry each page is, and `placements` has the pages that are not where they want to be. */
export function traceUrls(
  lock: Lock,
  published: readonly LivePage[],
  locked: ReadonlyMap<LivePage, LockedPage>,
  editions: Editions,
  {
    placements = new Map(),
    files = [],
  }: { placements?: ReadonlyMap<LivePage, { path: string }>; files?: readonly LivePage[] },
): UrlHistory {
  const owners = new PathOwners([...published, ...files], placements)
  const claimantOf = (path: string) => (owners.isLive(path) ? undefined : owners.ownerOf(path))
  const { matches, successors } = matchSectionsByEdition(
    withoutFiles(lock).pages,
    published,
    locked,
    editions,
    claimantOf,
  )
  for (const pair of matchFiles(lock.pages.filter(isFile), files, (file) => editions.keyOf(file)))
    successors.set(...pair)
  correctPaths(lock, successors, owners)
  owners.addLock(lock, successors)
  const matching = { lock, locked, successors, matches, owners }
  return { ...matching, editions, files, oldUrls: new OldUrls(matching) }
}
