import type { LivePage } from '../read/outline.ts'
import type { OldPage } from './old-pages.ts'
import type { SectionMatches } from './section-matches.ts'
import { liveSketches, sketchOf } from './sections.ts'
import { boilerplateFinder } from './similarity.ts'
import { MERGED_PAGE } from './thresholds.ts'

function mergedInto(
  page: OldPage,
  matches: SectionMatches,
  boilerplate: ReturnType<typeof boilerplateFinder>,
): LivePage | undefined {
  const anchors = page.anchors.filter(({ removed, print }) => !removed && print !== '')
  const homes = new Set(anchors.map((anchor) => matches.targets.get(anchor)?.page))
  const [home] = homes
  // One section alone may be a stock text, unless it is all that the other page has too.
  const isWhole = anchors.length > 1 || home?.sections.filter(({ print }) => print !== '').length === 1
  if (homes.size === 1 && home && isWhole) return home

  const weights = new Map<LivePage | undefined, number>()
  let total = 0
  for (const anchor of anchors) {
    const target = matches.targets.get(anchor)
    if (target && matches.copies.has(anchor)) continue
    const isBoilerplate = boilerplate(target ? sketchOf(target) : [])
    const weight = sketchOf(anchor).filter((hash) => !isBoilerplate(hash)).length
    weights.set(target?.page, (weights.get(target?.page) ?? 0) + weight)
    total += weight
  }
  return [...weights].find(
    ([, weight]) => weight >= MERGED_PAGE.shared && weight >= total * MERGED_PAGE.share,
  )?.[0]
}

/** The live page that each old page has become: its match, the page that claims its path, or the one it was merged into. */
export function findSuccessors<Old extends OldPage>(
  oldPages: readonly Old[],
  published: readonly LivePage[],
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
  if (scattered.length === 0) return successors

  const boilerplate = boilerplateFinder(
    scattered.flatMap(({ anchors }) => anchors.map(sketchOf)),
    liveSketches(published),
  )
  for (const page of scattered) {
    const live = mergedInto(page, matches, boilerplate)
    if (live) successors.set(page, live)
  }
  return successors
}
