import type { PathOwners } from '../redirects/path-owners.ts'
import type { Wish } from '../routes/wishes.ts'
import type { Lock, LockedPage } from './format.ts'
import { boilerplateFinder } from './likeness.ts'
import type { SectionMatches } from './match-sections.ts'
import { liveSketches, sketchOf } from './sections.ts'

/** The share of a page's own text that has to be in one other page for it to count as merged into that. */
const MOST = 0.6

function mergedInto(
  page: LockedPage,
  matches: SectionMatches,
  boilerplate: ReturnType<typeof boilerplateFinder>,
): Wish | undefined {
  const anchors = page.anchors.filter(({ removed, print }) => !removed && print !== '')
  const homes = new Set(anchors.map((anchor) => matches.targets.get(anchor)?.wish))
  if (homes.size === 1 && anchors.length > 1) return [...homes][0]

  const weights = new Map<Wish | undefined, number>()
  let total = 0
  for (const anchor of anchors) {
    const target = matches.targets.get(anchor)
    if (target && matches.copies.has(anchor)) continue
    const isBoilerplate = boilerplate(target ? sketchOf(target) : [])
    const weight = sketchOf(anchor).filter((hash) => !isBoilerplate(hash)).length
    weights.set(target?.wish, (weights.get(target?.wish) ?? 0) + weight)
    total += weight
  }
  return [...weights].find(([, weight]) => weight >= 4 && weight >= total * MOST)?.[0]
}

/** The live page that each locked page has become: its match, the page that claims its path, or the one it was merged into. */
export function findSuccessors(
  lock: Lock,
  published: readonly Wish[],
  locked: ReadonlyMap<Wish, LockedPage>,
  matches: SectionMatches,
  owners: PathOwners,
): Map<LockedPage, Wish> {
  const successors = new Map<LockedPage, Wish>()
  for (const [wish, page] of locked) successors.set(page, wish)
  const scattered: LockedPage[] = []
  for (const page of lock.pages) {
    if (successors.has(page)) continue
    const claimant = owners.isLive(page.path) ? undefined : owners.ownerOf(page.path)
    if (claimant) successors.set(page, claimant)
    else if (page.anchors.some((anchor) => matches.targets.has(anchor))) scattered.push(page)
  }
  if (scattered.length === 0) return successors

  const boilerplate = boilerplateFinder(
    scattered.flatMap(({ anchors }) => anchors.map(sketchOf)),
    liveSketches(published),
  )
  for (const page of scattered) {
    const wish = mergedInto(page, matches, boilerplate)
    if (wish) successors.set(page, wish)
  }
  return successors
}
