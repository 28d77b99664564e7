import type { Settings } from '../config/settings.ts'
import type { Lock, LockedPage } from '../lock/format.ts'
import { Heritage } from '../lock/heritage.ts'
import { matchPages } from '../lock/match-pages.ts'
import { matchSections, type SectionMatches } from '../lock/match-sections.ts'
import { findSuccessors } from '../lock/successors.ts'
import { isDraft, type Page } from '../pages/page.ts'
import type { Problem } from '../problems.ts'
import { findMovedAnchors, type MovedAnchor } from '../redirects/moved-anchors.ts'
import { PathOwners } from '../redirects/path-owners.ts'
import { type Placement, placePages } from './collisions.ts'
import { assignPageIds, type PageIds } from './page-ids.ts'
import { type Wish, wishesOf } from './wishes.ts'

/** Every URL of a site, old and new. The manifest and the next lock are two views of it. */
export interface Plan {
  lock: Lock
  /** All pages, sorted by file. */
  wishes: Wish[]
  /** Those that have a route and are no drafts. */
  published: Wish[]
  placements: Map<Wish, Placement>
  ids: Map<Wish, PageIds>
  /** The entry of the lock that each page is. */
  locked: Map<Wish, LockedPage>
  matches: SectionMatches
  successors: Map<LockedPage, Wish>
  owners: PathOwners
  moved: MovedAnchor[]
  problems: Problem[]
}

export function planSite(pages: readonly Page[], lock: Lock, settings: Settings): Plan {
  const wishes = wishesOf(pages, settings)
  const finished = wishes.filter(({ page }) => !isDraft(page))
  const locked = matchPages(lock, finished)
  const { placements, problems } = placePages(wishes, lock, locked, settings)
  for (const wish of locked.keys()) if (!placements.has(wish)) locked.delete(wish)
  const published = finished.filter((wish) => placements.has(wish))

  const matches = matchSections(lock, published, locked)
  const owners = new PathOwners(published, placements)
  const successors = findSuccessors(lock, published, locked, matches, owners)
  owners.addLock(lock, successors)

  const { ids, legacies } = assignPageIds(
    wishes,
    locked,
    new Heritage(lock, locked, matches, owners),
    settings,
  )
  const moved = findMovedAnchors(legacies, ids, owners)
  problems.push(...owners.problems)
  return { lock, wishes, published, placements, ids, locked, matches, successors, owners, moved, problems }
}
