import type { Settings } from '../config/settings.ts'
import type { Lock } from '../lock/format.ts'
import { Heritage, type Matching } from '../lock/heritage.ts'
import { matchPages } from '../lock/match-pages.ts'
import { matchSections } from '../lock/match-sections.ts'
import { findSuccessors } from '../lock/successors.ts'
import { isDraft, type Page } from '../pages/page.ts'
import type { Problem } from '../problems.ts'
import { findMovedAnchors, type MovedAnchor } from '../redirects/moved-anchors.ts'
import { PathOwners } from '../redirects/path-owners.ts'
import { type Placement, placePages } from './collisions.ts'
import { assignPageIds, type PageIds } from './page-ids.ts'
import { type Wish, wishesOf } from './wishes.ts'

/** Every URL of a site, old and new. The manifest and the next lock are two views of it. */
export interface Plan extends Matching {
  /** All pages, sorted by file. */
  wishes: Wish[]
  /** Those that have a route and are no drafts. */
  published: Wish[]
  placements: Map<Wish, Placement>
  ids: Map<Wish, PageIds>
  heritage: Heritage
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

  const matching = { lock, locked, successors, matches, owners }
  const heritage = new Heritage(matching)
  const { ids, legacies } = assignPageIds(wishes, locked, heritage, settings)

  const moved = findMovedAnchors(legacies, ids, owners)
  problems.push(...owners.problems)
  return { ...matching, wishes, published, placements, ids, heritage, moved, problems }
}
