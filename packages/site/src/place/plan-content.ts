import type { Settings } from '../config/settings.ts'
import { withoutCorrectedAnchors } from '../lock/corrections.ts'
import type { Lock } from '../lock/format.ts'
import { Editions } from '../match/editions/editions.ts'
import { matchPagesByEdition } from '../match/editions/match-editions.ts'
import { type NamedPage, namePages } from '../name/named-pages.ts'
import { isDraft, type Page } from '../read/markdown/page.ts'
import { splitAnchor } from '../urls/paths.ts'
import { assignPageIds } from './assign-ids.ts'
import { findBuiltPages, forwardedFiles, isOnBuiltPage, withEntriesAside } from './built-pages.ts'
import { type Placement, placePages } from './collisions.ts'
import { finishPlan, type Plan } from './plan.ts'
import { traceUrls } from './url-history.ts'

/** The plan of a content folder, where paths and ids are ours to give. */
export interface ContentPlan extends Plan<NamedPage> {
  /** All pages, sorted by file. */
  pages: NamedPage[]
  placements: Map<NamedPage, Placement>
}

export function planContent(read: readonly Page[], stored: Lock, settings: Settings): ContentPlan {
  const pages = namePages(read, settings)
  const ready = pages.filter(({ page }) => !isDraft(page))
  const builtPages = findBuiltPages(stored, ready, settings)
  const [aside, files] = [
    new Set(builtPages),
    new Set(builtPages.map(({ file, removed }) => !removed && file)),
  ]
  const lock = withoutCorrectedAnchors({
    ...stored,
    pages: stored.pages.filter((page) => !aside.has(page)).map(withEntriesAside),
  })
  const finished = ready.filter(({ file }) => !files.has(file))
  const editions = new Editions(lock.pages, finished, settings)
  const locked = matchPagesByEdition(lock.pages, finished, editions)
  const { placements, problems } = placePages(pages, lock, locked, settings)
  for (const named of finished) if (!placements.has(named)) locked.delete(named)
  const published = finished.filter((named) => placements.has(named))

  const history = traceUrls(lock, published, locked, editions, {
    placements,
    files: forwardedFiles(stored, settings),
  })
  const { ids, pasts } = assignPageIds(pages, history, settings)
  const plan = finishPlan(history, published, ids, pasts)
  problems.push(...published.flatMap(({ page }) => page.claimProblems), ...plan.problems)
  const unmet = plan.unmet.filter(
    ({ to = '' }) => plan.owners.ownerOf(splitAnchor(to)[0]) || !isOnBuiltPage(to, builtPages, settings),
  )
  return { ...plan, unmet, pages, placements, builtPages, problems }
}
