// For sections whose text says too little: empty ones, short ones, and those rewritten under their heading.
import { addTo, groupBy, only } from '../lists/collections.ts'
import { Pairing } from '../lists/pairing.ts'
import { PRINT_SIZE } from '../read/fingerprint.ts'
import type { LivePage } from '../read/outline.ts'
import { differsByTypo, isNextInSeries, nameOf, nameOverlap } from './names.ts'
import type { SectionMatches } from './section-matches.ts'
import { type PlacedSection, sketchOf, wasRemoved } from './sections.ts'
import { compare } from './similarity.ts'
import { PLACE, TYPO } from './thresholds.ts'

/** A section in the place of another is that one only on some further sign. It may have replaced it. */
function isRewording(lost: PlacedSection, fresh: PlacedSection): boolean {
  const areTitles = lost.depth === 1 && fresh.depth === 1 && lost.index === 1 && lost.page === fresh.page
  if (areTitles || lost.print === fresh.print) return true
  const { overlap, kept } = compare(sketchOf(lost), sketchOf(fresh), PRINT_SIZE)
  const names = nameOverlap(lost, fresh)
  return (
    !isNextInSeries(lost, fresh) &&
    (names >= PLACE.reworded.name ||
      (names >= PLACE.reworded.nameWithText && kept > 0) ||
      overlap >= PLACE.text.overlap ||
      kept >= PLACE.text.kept)
  )
}

/** Pairs what lies between the same two neighbours before and after, if as many sections lie there. */
function pairBetweenNeighbours(
  all: Pairing<PlacedSection>,
  before: PlacedSection[],
  now: PlacedSection[],
  matches: SectionMatches,
): void {
  let previous: PlacedSection | undefined
  let gap: PlacedSection[] = []
  const close = (end: number) => {
    if (gap.length === 0) return
    const fresh: PlacedSection[] = []
    for (let i = (previous?.index ?? 0) + 1; i < end && all.fresh.has(now[i] as PlacedSection); i++)
      fresh.push(now[i] as PlacedSection)
    if (fresh.length === gap.length) {
      for (const [i, lost] of gap.entries())
        if (isRewording(lost, fresh[i] as PlacedSection)) all.pair(lost, fresh[i] as PlacedSection)
    }
    gap = []
  }
  for (const section of before) {
    const target = matches.targetOf(section)
    if (target && target.page === section.page) {
      close(target.index)
      previous = target
    } else if (!target && !section.old?.anchor.removed) gap.push(section)
  }
  close(now.length)
}

/** Pairs the sections of a page that suit each other and no third. */
function pairSuited(
  page: Pairing<PlacedSection>,
  suits: (lost: PlacedSection, fresh: PlacedSection) => boolean,
): void {
  if (!page.isOpen || page.lost.size * page.fresh.size > PLACE.comparisons) return
  const pairs = [...page.lost].flatMap((lost) => {
    const fresh = wasRemoved(lost) ? undefined : only([...page.fresh].filter((each) => suits(lost, each)))
    return fresh && !isNextInSeries(lost, fresh) ? { lost, fresh } : []
  })
  for (const rivals of groupBy(pairs, ({ fresh }) => fresh).values()) {
    const pair = only(rivals)
    if (pair) page.pair(pair.lost, pair.fresh)
  }
}

/** A corrected heading over the same text. Whatever other pages have that text, it has stayed here. */
export function pairCorrected(page: Pairing<PlacedSection>): void {
  pairSuited(page, (lost, fresh) => {
    if (lost.text === fresh.text) return false
    const isSameText = lost.print === fresh.print
    if (!differsByTypo(lost, fresh))
      return isSameText && lost.print !== '' && nameOverlap(lost, fresh) >= PLACE.reworded.name
    return isSameText || compare(sketchOf(lost), sketchOf(fresh), PRINT_SIZE).overlap >= TYPO.overlap
  })
}

/** `filterByPort` has become `history.filterByPort(criteria)`. */
function hasLongerName(lost: PlacedSection, fresh: PlacedSection): boolean {
  const [a, b] = [nameOf(lost), nameOf(fresh)]
  return Math.min(a.length, b.length) >= PLACE.tellingName && (a.includes(b) || b.includes(a))
}

/** A heading whose subsections, with their text, all stand under one new heading has become that one. */
function pairByChildren(all: Pairing<PlacedSection>, matches: SectionMatches): void {
  const homes = new Map<PlacedSection, (PlacedSection | undefined)[]>()
  for (const [live, sources] of matches.sources) {
    for (const child of sources) {
      const { parent } = child
      if (!parent || !all.lost.has(parent) || wasRemoved(parent)) continue
      if (compare(sketchOf(child), sketchOf(live), PRINT_SIZE).overlap >= PLACE.child.overlap)
        addTo(homes, parent, live.parent)
    }
  }
  for (const [lost, [home, ...others]] of homes) {
    if (!home || !all.fresh.has(home) || others.some((other) => other !== home)) continue
    // Across pages, equal subsections may only be the same template.
    const isSure = lost.page === home.page && others.length > 0
    if (isSure || isRewording(lost, home) || nameOverlap(lost, home) >= PLACE.parentName) all.pair(lost, home)
  }
}

/** Where sections of a page went to another page, a heading of the same name went with them. */
function pairCompanions(all: Pairing<PlacedSection>, matches: SectionMatches): void {
  const destinations = new Map<unknown, Set<LivePage | undefined>>()
  for (const [live, sources] of matches.sources) {
    for (const { old, page } of sources) {
      if (page !== live.page)
        destinations.set(old?.page, (destinations.get(old?.page) ?? new Set()).add(live.page))
    }
  }
  const lost = [...all.lost].filter(
    (section) => section.depth > 0 && !wasRemoved(section) && destinations.has(section.old?.page),
  )
  if (lost.length === 0) return
  const freshByName = groupBy(all.fresh, nameOf)
  for (const group of groupBy(lost, ({ old }) => old?.page).values()) {
    for (const [name, [section, ...repeats]] of groupBy(group, nameOf)) {
      const pages = destinations.get(section?.old?.page)
      const [home, ...others] = freshByName.get(name)?.filter((each) => pages?.has(each.page)) ?? []
      if (section && home && all.fresh.has(home) && repeats.length + others.length === 0)
        all.pair(section, home)
    }
  }
}

/** `edited` has the old sections of each page that changed. */
export function pairByPlace(
  all: Pairing<PlacedSection>,
  edited: ReadonlyMap<LivePage, PlacedSection[]>,
  matches: SectionMatches,
): void {
  for (const [page, before] of edited) {
    const lost = before.filter((section) => all.lost.has(section))
    const now = matches.sectionsOf(page)
    const onPage = new Pairing(
      lost,
      now.filter((section) => all.fresh.has(section)),
      (a, b) => all.pair(a, b),
    )
    // Of equal headings, the one that is left need not be the first. The headings beside it tell.
    for (const step of [1, -1]) {
      onPage.byUniqueKey(({ text, parent, old, index }) => {
        const beside = (old ? before : now)[index + step]
        // Another of the equal headings, or the end of the page, is beside whichever is left.
        const isTelling =
          beside !== undefined && beside.depth > 0 && beside.text !== text && !old?.anchor.removed
        return isTelling ? `${text}\n${parent?.text}\n${beside.text}` : undefined
      })
    }
    onPage.inOrder(({ text, parent }) => `${text}\n${parent?.text}`)
    onPage.inOrder(({ text }) => text)
    onPage.byUniqueKey(nameOf)
    onPage.byUniqueKey((section) => (section.old?.anchor.removed ? undefined : section.print || undefined))
    onPage.byUniqueKey((section) => (wasRemoved(section) ? undefined : section.id))
    pairSuited(onPage, hasLongerName)
    if (onPage.isOpen) pairBetweenNeighbours(all, before, now, matches)
  }
  if (all.isOpen) pairByChildren(all, matches)
  if (all.isOpen) pairCompanions(all, matches)
}
