import type { LivePage } from '../read/outline.ts'
import type { OldPage } from './old-pages.ts'
import type { SectionMatches } from './section-matches.ts'
import { oldSketches, sketchOf } from './sections.ts'
import { countHolders } from './similarity.ts'
import { MERGED_SHARE, TEXT } from './thresholds.ts'

/** The page that has all of an old page's sections, or else most of the text that no other old page had. */
function mergedInto(
  page: OldPage,
  matches: SectionMatches,
  holders: ReadonlyMap<number, number>,
): LivePage | undefined {
  const anchors = page.anchors.filter(({ removed, print }) => !removed && print !== '')
  const homes = new Set(anchors.map((anchor) => matches.targets.get(anchor)?.page))
  const [home] = homes
  // One section alone may be stock text, unless it is all that the other page has too.
  const isWhole = anchors.length > 1 || home?.sections.filter(({ print }) => print !== '').length === 1
  if (homes.size === 1 && home && isWhole) return home

  const weights = new Map<LivePage | undefined, number>()
  let total = 0
  for (const anchor of anchors) {
    const target = matches.targets.get(anchor)?.page
    if (matches.copies.has(anchor)) continue
    const weight = sketchOf(anchor).filter((hash) => (holders.get(hash) ?? 0) <= 1).length
    weights.set(target, (weights.get(target) ?? 0) + weight)
    total += weight
  }
  return [...weights].find(([, weight]) => weight >= TEXT.sentence && weight >= total * MERGED_SHARE)?.[0]
}

/** The live page that each old page has become: its match, the page that claims its path, or the one it was merged into. */
export function findSuccessors<Old extends OldPage>(
  oldPages: readonly Old[],
  pageMatches: ReadonlyMap<LivePage, Old>,
  matches: SectionMatches,
  claimantOf: (path: string) => LivePage | undefined,
): Map<Old, LivePage> {
  const successors = new Map<Old, LivePage>()
  for (const [live, page] of pageMatches) successors.set(page, live)
  const scattered: Old[] = []
  for (const page of oldPages) {
    if (successors.has(page)) continue
    const claimant = claimantOf(page.path)
    if (claimant) successors.set(page, claimant)
    else if (page.anchors.some((anchor) => matches.targets.has(anchor))) scattered.push(page)
  }

  const holders = countHolders(
    scattered.flatMap(({ anchors }) => anchors.map(sketchOf)),
    oldSketches(oldPages),
  )
  for (const page of scattered) {
    const live = mergedInto(page, matches, holders)
    if (live) successors.set(page, live)
  }
  return successors
}
