import type { Correction, LockedPage } from '../lock/format.ts'
import type { Problem } from '../problems/problems.ts'
import type { LivePage } from '../read/outline.ts'
import { correctAnchors } from './correct-anchors.ts'
import type { ExternalForward } from './external-forwards.ts'
import { findMovedAnchors, type MovedAnchor } from './moved-anchors.ts'
import type { SectionPast } from './old-urls.ts'
import type { PageIds } from './page-ids.ts'
import type { UrlHistory } from './url-history.ts'
import { serveVersionMenu } from './version-menu.ts'

/** Every URL of a site, old and new, whichever reader read it. The redirects and the next lock are views of it. */
export interface Plan<Page extends LivePage = LivePage> extends UrlHistory {
  /** The pages that have a route and are no drafts. */
  published: readonly Page[]
  ids: ReadonlyMap<LivePage, PageIds>
  moved: MovedAnchor[]
  /** What `forward` and `forget` have said, for the next lock. */
  corrections: Correction[]
  /** The forwards whose target is nowhere. */
  unmet: Correction[]
  /** The old URLs that lead to another host. */
  external: ExternalForward[]
  /** The `pathKey` of what a build serves beside its pages: pages that only forward, and those left out. */
  otherPaths?: ReadonlySet<string> | undefined
  /** The lock's entries that only a framework's build can update. They stay as they are. */
  builtPages?: readonly LockedPage[] | undefined
  problems: Problem[]
}

/** Adds moved anchors and corrections once the ids are known. `pasts` has each page that changed or has old URLs elsewhere. */
export function finishPlan<Page extends LivePage>(
  history: UrlHistory,
  published: readonly Page[],
  ids: Map<LivePage, PageIds>,
  pasts: ReadonlyMap<LivePage, SectionPast[]>,
): Plan<Page> {
  for (const file of history.files) ids.set(file, { headings: [], others: () => [], problems: [] })
  const moved = findMovedAnchors(pasts, ids, history.owners)
  if (history.editions.hasMenu) serveVersionMenu(history, published, ids, moved)
  return {
    ...history,
    ...correctAnchors({ ...history, ids, moved }),
    published,
    ids,
    moved,
    problems: history.owners.problems,
  }
}
