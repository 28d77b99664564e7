// Finds sections by where they stood on their page, and by what stood under them.
import { groupBy, only } from '../lists/collections.ts'
import { differsByAddedWords, isNextInSeries, nameOverlap } from './names.ts'
import type { Search } from './search.ts'
import { compareSections, isShort, isTitle, type PlacedSection, wasRemoved } from './sections.ts'
import { sharesSome } from './similarity.ts'
import { NAME } from './thresholds.ts'

/** A title that was reworded, or moved into the front matter, is still at the top of its page. */
export function byTitle(search: Search): void {
  for (const lost of search.newlyLost()) {
    if (!lost.page || lost.depth === 0 || !isTitle(lost)) continue
    const [top, first] = search.matches.sectionsOf(lost.page)
    if (first && isTitle(first) && search.fresh.has(first)) search.pair(lost, first)
    else if (top?.text && first?.depth !== 1) search.pair(lost, top)
  }
}

/** A new section in the same place may have replaced the lost one, so its heading or its text must agree too. */
export function byPlace(search: Search): void {
  // A heading with nothing under it has only its place to be known by.
  const isBare = ({ print, old, index, depth }: PlacedSection) =>
    print === '' && (old?.page.anchors[index + 1]?.depth ?? 0) <= depth
  // An equal heading that is left over, such as `Example`, stood under another subject.
  const hasLikeHeading = (lost: PlacedSection, fresh: PlacedSection) =>
    (lost.text !== fresh.text || lost.page !== fresh.page) &&
    (differsByAddedWords(lost, fresh) || nameOverlap(lost, fresh) >= NAME.reworded)
  const isRewording = (lost: PlacedSection, fresh: PlacedSection) =>
    !isNextInSeries(lost, fresh) &&
    !lost.isMember &&
    ((isBare(lost) && fresh.print === '') ||
      hasLikeHeading(lost, fresh) ||
      (!isShort(lost) && sharesSome(compareSections(lost, fresh))))
  search.pairChoices(search.newlyLost(), (lost) =>
    only(
      search.surroundings
        .freshInPlace(lost)
        .filter((fresh) => search.fresh.has(fresh) && isRewording(lost, fresh)),
    ),
  )
}

/** Where most subsections of a heading are now: their new parent if it can be that heading, or else the first of them. */
function homeOfChildren(search: Search, lost: PlacedSection, children: readonly PlacedSection[]) {
  const { matches } = search
  const targets = children.flatMap(
    (child) => (child.old && !matches.copies.has(child.old.anchor) && matches.targetOf(child)) || [],
  )
  const [most = [], next = []] = [...groupBy(targets, ({ page }) => page).values()].sort(
    (a, b) => b.length - a.length,
  )
  if (most.length * 2 < children.length || most.length === next.length) return undefined
  const [first, second] = most.sort((a, b) => a.index - b.index)
  const parent = first?.parent
  if (parent && isNextInSeries(lost, parent)) return undefined
  if (parent && most.every((each) => each.parent === parent)) {
    const isSameFamily = second !== undefined && parent.page === lost.page
    if (nameOverlap(lost, parent) >= NAME.related) return parent
    if (search.fresh.has(parent) && (isShort(lost) || isSameFamily)) return parent
  }
  // A heading with much text of its own had a subject of its own, which is gone.
  return isShort(lost) ? first : undefined
}

/** A heading follows its subsections. */
export function bySubsections(search: Search): void {
  for (const outline of search.outlines) {
    const current = outline.filter((section) => !wasRemoved(section))
    const families = groupBy(current, ({ parent }) => parent)
    // From the end, so that a heading comes after its subsections.
    for (const lost of current.reverse()) {
      const children = search.lost.has(lost) && !lost.isMember && families.get(lost)
      const home = children && homeOfChildren(search, lost, children)
      if (home) search.pair(lost, home)
    }
  }
}
