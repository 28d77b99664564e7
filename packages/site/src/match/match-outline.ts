// Heirs that a page's outline shows, where a heading went and what stood under it stayed.
import { groupBy, only } from '../lists/collections.ts'
import type { Pairing } from '../lists/pairing.ts'
import { isNextInSeries, nameOverlap } from './names.ts'
import type { SectionMatches } from './section-matches.ts'
import { isTitle, type PlacedSection, sketchOf, wasRemoved } from './sections.ts'
import { HEIR } from './thresholds.ts'
import { runsOf, textsOf } from './traces.ts'

/** A title that is no heading any more, as when it moved into the front matter, is still at the top of its page. */
export function pairTitles(
  all: Pairing<PlacedSection>,
  lost: readonly PlacedSection[],
  matches: SectionMatches,
): void {
  for (const section of lost) {
    if (!section.page || section.depth === 0 || !isTitle(section)) continue
    const [top, first] = matches.sectionsOf(section.page)
    if (first && isTitle(first) && all.fresh.has(first)) all.pair(section, first)
    else if (top?.text && first?.depth !== 1) all.pair(section, top)
  }
}

/** Subsections whose text now stands directly under their parent's heading. */
export function pairFolded(
  all: Pairing<PlacedSection>,
  lost: readonly PlacedSection[],
  matches: SectionMatches,
): void {
  for (const [page, sections] of groupBy(lost, ({ parent }) => matches.targetOf(parent)?.page)) {
    const texts = textsOf(page)
    for (const [parent, children] of groupBy(sections, ({ parent }) => parent)) {
      const home = matches.targetOf(parent) as PlacedSection
      if (home.print === parent.print && texts[home.index] === undefined) continue
      const [known, runs] = [new Set(sketchOf(parent)), runsOf(home, texts[home.index])]
      for (const child of children) {
        const hashes = sketchOf(child).filter((hash) => !known.has(hash))
        const shared = hashes.filter((hash) => runs.has(hash)).length
        if (shared >= HEIR.folded.shared && shared >= hashes.length * HEIR.folded.kept) all.pair(child, home)
      }
    }
  }
}

/** Where most subsections of a heading are now: their new parent if it is new too, or else the first of them. */
function homeOfChildren(
  all: Pairing<PlacedSection>,
  lost: PlacedSection,
  children: readonly PlacedSection[],
  matches: SectionMatches,
): PlacedSection | undefined {
  const targets = children.flatMap(
    (child) => (child.old && !matches.copies.has(child.old.anchor) && matches.targetOf(child)) || [],
  )
  const [most = [], next = []] = [...groupBy(targets, ({ page }) => page).values()].sort(
    (a, b) => b.length - a.length,
  )
  if (most.length < children.length * HEIR.children || most.length === next.length) return undefined
  const [first] = most.sort((a, b) => a.index - b.index)
  const parent = first?.parent
  if (parent && isNextInSeries(lost, parent)) return undefined
  const isTheirs = parent && most.every((each) => each.parent === parent)
  if (isTheirs && nameOverlap(lost, parent) >= HEIR.likeName) return parent
  // A heading with much text of its own had a subject of its own, which is gone.
  if (sketchOf(lost).length > HEIR.introduction) return undefined
  return isTheirs && all.fresh.has(parent) ? parent : first
}

/** Headings that only gathered subsections which are still there. */
export function pairDissolved(
  all: Pairing<PlacedSection>,
  outlines: readonly PlacedSection[][],
  matches: SectionMatches,
): void {
  for (const outline of outlines) {
    const current = outline.filter((section) => !wasRemoved(section))
    const families = groupBy(current, ({ parent }) => parent)
    // From the end, so that a heading comes after its subsections.
    for (const section of current.reverse()) {
      const children = all.lost.has(section) && families.get(section)
      const home = children && homeOfChildren(all, section, children, matches)
      if (home) all.pair(section, home)
    }
  }
}

/**
 * The first of two equal headings had the id with no number. To GitHub and to every generator, that id now means the
 * one that is left.
 */
export function pairRepeats(
  all: Pairing<PlacedSection>,
  outlines: readonly PlacedSection[][],
  matches: SectionMatches,
): void {
  const headingOf = (section: PlacedSection) =>
    section.depth > 0 && !wasRemoved(section) ? section.text : undefined
  for (const outline of outlines) {
    const page = outline[0]?.page
    if (!page || !outline.some((section) => all.lost.has(section))) continue
    const now = groupBy(matches.sectionsOf(page), headingOf)
    for (const [text, [first, ...others]] of groupBy(outline, headingOf)) {
      const left = only(now.get(text) ?? [])
      if (first && left && others.length > 0 && all.lost.has(first)) all.pair(first, left)
    }
  }
}
