// For sections whose text says too little: empty ones, short ones, and those rewritten under their heading.
import { addTo, groupBy } from '../collections.ts'
import type { Wish } from '../routes/wishes.ts'
import { PRINT_SIZE } from './fingerprint.ts'
import { compare } from './likeness.ts'
import type { SectionMatches } from './match-sections.ts'
import { Pairing } from './pairing.ts'
import { nameOf, type Section, sketchOf, wasRemoved } from './sections.ts'

/** A shorter name, such as `Options`, is part of many headings by chance. */
const TELLING_NAME = 10
/** For one page. Beyond it the step is left out, which keeps the time linear. */
const MOST_COMPARISONS = 10_000

/** The share of their pairs of letters that two headings have in common. */
function nameOverlap(a: Section, b: Section): number {
  const pairsOf = (name: string) => new Set(Array.from(name.slice(1), (_, i) => name.slice(i, i + 2)))
  const [x, y] = [pairsOf(nameOf(a)), pairsOf(nameOf(b))]
  return (2 * [...x].filter((pair) => y.has(pair)).length) / (x.size + y.size || 1)
}

/** `Version 8` and `Version 9` are as alike as headings get, and not the same. */
function isNextInSeries(lost: Section, fresh: Section): boolean {
  const [before, now] = [lost, fresh].map(({ text }) => text.match(/\d+/g)?.join())
  return before !== undefined && now !== undefined && before !== now
}

/** A section in the place of another is that one only on some further sign. It may have replaced it. */
function isRewording(lost: Section, fresh: Section): boolean {
  const areTitles = lost.depth === 1 && fresh.depth === 1 && lost.index === 1 && lost.wish === fresh.wish
  if (areTitles || lost.print === fresh.print) return true
  const { overlap, kept } = compare(sketchOf(lost), sketchOf(fresh), PRINT_SIZE)
  const names = nameOverlap(lost, fresh)
  return (
    !isNextInSeries(lost, fresh) &&
    (names >= 0.7 || (names >= 0.4 && kept > 0) || overlap >= 0.2 || kept >= 0.5)
  )
}

/** Pairs what lies between the same two neighbours before and after, if as many sections lie there. */
function pairBetweenNeighbours(
  all: Pairing<Section>,
  before: Section[],
  now: Section[],
  matches: SectionMatches,
): void {
  let previous: Section | undefined
  let gap: Section[] = []
  const close = (end: number) => {
    if (gap.length === 0) return
    const fresh: Section[] = []
    for (let i = (previous?.index ?? 0) + 1; i < end && all.fresh.has(now[i] as Section); i++)
      fresh.push(now[i] as Section)
    if (fresh.length === gap.length) {
      for (const [i, lost] of gap.entries())
        if (isRewording(lost, fresh[i] as Section)) all.pair(lost, fresh[i] as Section)
    }
    gap = []
  }
  for (const section of before) {
    const target = matches.targetOf(section)
    if (target && target.wish === section.wish) {
      close(target.index)
      previous = target
    } else if (!target && !section.locked?.anchor.removed) gap.push(section)
  }
  close(now.length)
}

/** `filterByPort` has become `history.filterByPort(criteria)`, if no other heading on the page could have. */
function pairByLongerName(page: Pairing<Section>): void {
  if (page.lost.size * page.fresh.size > MOST_COMPARISONS) return
  const fresh = [...page.fresh].map((section) => ({ section, name: nameOf(section) }))
  const pairs = [...page.lost].flatMap((lost) => {
    const name = nameOf(lost)
    const alike = fresh.filter(
      (other) =>
        Math.min(name.length, other.name.length) >= TELLING_NAME &&
        (name.includes(other.name) || other.name.includes(name)),
    )
    const only = alike.length === 1 ? alike[0]?.section : undefined
    return only && !wasRemoved(lost) && !isNextInSeries(lost, only) ? [[lost, only] as const] : []
  })
  for (const [pair, ...rivals] of groupBy(pairs, ([, section]) => section).values())
    if (pair && rivals.length === 0) page.pair(...pair)
}

/** A heading whose subsections, with their text, all stand under one new heading has become that one. */
function pairByChildren(all: Pairing<Section>, matches: SectionMatches): void {
  const homes = new Map<Section, (Section | undefined)[]>()
  for (const [live, sources] of matches.sources) {
    for (const child of sources) {
      const { parent } = child
      if (!parent || !all.lost.has(parent) || wasRemoved(parent)) continue
      if (compare(sketchOf(child), sketchOf(live), PRINT_SIZE).overlap >= 0.3)
        addTo(homes, parent, live.parent)
    }
  }
  for (const [lost, [home, ...others]] of homes) {
    if (!home || !all.fresh.has(home) || others.some((other) => other !== home)) continue
    // Across pages, equal subsections may only be the same template.
    const isSure = lost.wish === home.wish && others.length > 0
    if (isSure || isRewording(lost, home) || nameOverlap(lost, home) >= 0.6) all.pair(lost, home)
  }
}

/** Where sections of a page went to another page, a heading of the same name went with them. */
function pairCompanions(all: Pairing<Section>, matches: SectionMatches): void {
  const destinations = new Map<unknown, Set<Wish | undefined>>()
  for (const [live, sources] of matches.sources) {
    for (const { locked, wish } of sources) {
      if (wish !== live.wish)
        destinations.set(locked?.page, (destinations.get(locked?.page) ?? new Set()).add(live.wish))
    }
  }
  const lost = [...all.lost].filter(
    (section) => section.depth > 0 && !wasRemoved(section) && destinations.has(section.locked?.page),
  )
  if (lost.length === 0) return
  const freshByName = groupBy(all.fresh, nameOf)
  for (const group of groupBy(lost, ({ locked }) => locked?.page).values()) {
    for (const [name, [section, ...repeats]] of groupBy(group, nameOf)) {
      const pages = destinations.get(section?.locked?.page)
      const [home, ...others] = freshByName.get(name)?.filter((each) => pages?.has(each.wish)) ?? []
      if (section && home && all.fresh.has(home) && repeats.length + others.length === 0)
        all.pair(section, home)
    }
  }
}

/** `edited` has the locked sections of each page that changed. */
export function pairByPlace(
  all: Pairing<Section>,
  edited: ReadonlyMap<Wish, Section[]>,
  matches: SectionMatches,
): void {
  for (const [wish, before] of edited) {
    const lost = before.filter((section) => all.lost.has(section))
    const now = matches.sectionsOf(wish)
    const page = new Pairing(
      lost,
      now.filter((section) => all.fresh.has(section)),
      (a, b) => all.pair(a, b),
    )
    page.inOrder(({ text, parent }) => `${text}\n${parent?.text}`)
    page.inOrder(({ text }) => text)
    page.byUniqueKey(nameOf)
    page.byUniqueKey((section) => (section.locked?.anchor.removed ? undefined : section.print || undefined))
    pairByLongerName(page)
    if (page.isOpen) pairBetweenNeighbours(all, before, now, matches)
  }
  if (all.isOpen) pairByChildren(all, matches)
  if (all.isOpen) pairCompanions(all, matches)
}
