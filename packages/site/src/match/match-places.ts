// For sections whose text says too little: empty ones, short ones, and those rewritten under their heading.
import { addTo, groupBy } from '../collections.ts'
import { PRINT_SIZE } from '../fingerprint.ts'
import { Pairing } from '../pairing.ts'
import type { LivePage } from '../read/outline.ts'
import type { SectionMatches } from './section-matches.ts'
import { nameOf, type PlacedSection, sketchOf, wasRemoved } from './sections.ts'
import { compare } from './similarity.ts'
import { PLACE } from './thresholds.ts'

/** The share of their pairs of letters that two headings have in common. */
function nameOverlap(a: PlacedSection, b: PlacedSection): number {
  const pairsOf = (name: string) => new Set(Array.from(name.slice(1), (_, i) => name.slice(i, i + 2)))
  const [x, y] = [pairsOf(nameOf(a)), pairsOf(nameOf(b))]
  return (2 * [...x].filter((pair) => y.has(pair)).length) / (x.size + y.size || 1)
}

/** `Version 8` and `Version 9` are as alike as headings get, and not the same. */
function isNextInSeries(lost: PlacedSection, fresh: PlacedSection): boolean {
  const [before, now] = [lost, fresh].map(({ text }) => text.match(/\d+/g)?.join())
  return before !== undefined && now !== undefined && before !== now
}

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

/** `filterByPort` has become `history.filterByPort(criteria)`, if no other heading on the page could have. */
function pairByLongerName(page: Pairing<PlacedSection>): void {
  if (page.lost.size * page.fresh.size > PLACE.comparisons) return
  const fresh = [...page.fresh].map((section) => ({ section, name: nameOf(section) }))
  const pairs = [...page.lost].flatMap((lost) => {
    const name = nameOf(lost)
    const alike = fresh.filter(
      (other) =>
        Math.min(name.length, other.name.length) >= PLACE.tellingName &&
        (name.includes(other.name) || other.name.includes(name)),
    )
    const only = alike.length === 1 ? alike[0]?.section : undefined
    return only && !wasRemoved(lost) && !isNextInSeries(lost, only) ? [[lost, only] as const] : []
  })
  for (const [pair, ...rivals] of groupBy(pairs, ([, section]) => section).values())
    if (pair && rivals.length === 0) page.pair(...pair)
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
    onPage.inOrder(({ text, parent }) => `${text}\n${parent?.text}`)
    onPage.inOrder(({ text }) => text)
    onPage.byUniqueKey(nameOf)
    onPage.byUniqueKey((section) => (section.old?.anchor.removed ? undefined : section.print || undefined))
    onPage.byUniqueKey((section) => (wasRemoved(section) ? undefined : section.id))
    pairByLongerName(onPage)
    if (onPage.isOpen) pairBetweenNeighbours(all, before, now, matches)
  }
  if (all.isOpen) pairByChildren(all, matches)
  if (all.isOpen) pairCompanions(all, matches)
}
