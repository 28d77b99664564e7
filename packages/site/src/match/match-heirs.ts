// For sections that no live one is. Each may have an heir: the section that a reader who follows its old link is after.
import { groupBy, only } from '../lists/collections.ts'
import type { Pairing } from '../lists/pairing.ts'
import type { LivePage } from '../read/outline.ts'
import { pairNamesakes } from './match-namesakes.ts'
import { pairDissolved, pairFolded, pairRepeats, pairTitles } from './match-outline.ts'
import { differsByAddedWords, differsByQualifier, isNextInSeries, nameOf, nameOverlap } from './names.ts'
import type { OldPage } from './old-pages.ts'
import type { SectionMatches } from './section-matches.ts'
import { type PlacedSection, sketchOf, wasRemoved } from './sections.ts'
import { clearBest, findAlike } from './similarity.ts'
import { Surroundings } from './surroundings.ts'
import { HEIR, SEARCH } from './thresholds.ts'
import { findTraces, type Traces } from './traces.ts'

interface Versions {
  oldPages: readonly OldPage[]
  pages: readonly LivePage[]
  /** The sections of each old page that has changed or is gone. */
  outlines: readonly PlacedSection[][]
  matches: SectionMatches
}

/** The changed pages that lost sections may have gone to: where their neighbours are, or where a fingerprint hints at. */
function pagesToRead(lost: readonly PlacedSection[], { outlines, matches }: Versions): Set<LivePage> {
  const losers = new Set(lost.map(({ old }) => old?.page))
  const neighbours = outlines.filter(([first]) => losers.has(first?.old?.page)).flat()
  const alike = findAlike(lost, [...matches.live.values()].flat(), sketchOf)
  const sections = [
    ...lost,
    ...neighbours.map((each) => matches.targetOf(each)),
    ...[...alike.values()].flat(),
  ]
  return new Set(sections.flatMap((section) => section?.page ?? []))
}

/** From 0 to 1. A sibling that was there before has a like name anyway, so for it only the same name counts. */
function nameScore(lost: PlacedSection, live: PlacedSection, isFresh: boolean): number {
  if (nameOf(lost) === nameOf(live) || (isFresh && differsByQualifier(lost, live))) return 1
  const overlap = isFresh ? nameOverlap(lost, live) : 0
  return overlap >= HEIR.likeName ? overlap : 0
}

/** The sections that have some of a lost one's text or name it, each with its score and whether its text suffices. */
function weigh(lost: PlacedSection, { own, found }: Traces, around: Surroundings) {
  const { bonus } = HEIR
  return [...found].flatMap(([live, trace]) => {
    if (isNextInSeries(lost, live)) return []
    const [isFresh, isSamePage] = [around.isFresh(live), live.page === lost.page]
    // The sibling above takes over whatever note closed the lost section, which does not make it the heir.
    const isInPlace = around.isInPlace(lost, live) && (isFresh || live.depth < lost.depth)
    const names = nameScore(lost, live, isFresh)
    const score =
      trace.own / Math.max(own, HEIR.fewestHashes) +
      names * bonus.name +
      (isFresh ? bonus.fresh : 0) +
      (isInPlace ? bonus.place : 0) +
      (isSamePage ? bonus.page : 0) +
      (trace.isMentioned ? bonus.mention : 0) +
      (isFresh || isSamePage ? 0 : HEIR.stranger)
    const signs = [names > 0, names === 1, isFresh && isInPlace].filter(Boolean).length
    return { live, score, hasText: trace.own >= Math.max(1, HEIR.shared - signs) }
  })
}

function heirByText(lost: PlacedSection, traces: Traces, around: Surroundings): PlacedSection | undefined {
  const best = clearBest(
    weigh(lost, traces, around).filter(({ hasText }) => hasText),
    HEIR.margin,
  )
  return best && best.score >= HEIR.score ? best.live : undefined
}

/** An option that has become a row of a table, or was replaced: the one new or edited section of its page that names it. */
function heirByMention(
  lost: PlacedSection,
  { found }: Traces,
  around: Surroundings,
  matches: SectionMatches,
) {
  const isChanged = (live: PlacedSection) =>
    around.isFresh(live) || matches.sources.get(live)?.[0]?.print !== live.print
  const naming = [...found].flatMap(([live, { isMentioned }]) =>
    isMentioned && live.page === lost.page && isChanged(live) ? live : [],
  )
  return only(naming) ?? only(naming.filter((live) => around.isInPlace(lost, live)))
}

/** A new section in the same place whose heading only gained or lost words, if neither has a rival. */
function pairByAddedWords(
  all: Pairing<PlacedSection>,
  lost: readonly PlacedSection[],
  around: Surroundings,
): void {
  const pairs = lost.flatMap((section) => {
    const fresh = around.freshInPlace(section, SEARCH.crowd)
    const live = only(
      fresh.filter((each) => differsByAddedWords(section, each) && !isNextInSeries(section, each)),
    )
    return live && all.fresh.has(live) ? { section, live } : []
  })
  for (const rivals of groupBy(pairs, ({ live }) => live).values()) {
    const pair = only(rivals)
    if (pair) all.pair(pair.section, pair.live)
  }
}

/** The best candidate that fell short, or else a new section that stands just where one lost section stood. */
function addHints(
  lost: readonly PlacedSection[],
  traces: ReadonlyMap<PlacedSection, Traces>,
  around: Surroundings,
  matches: SectionMatches,
): void {
  const replaced = groupBy(lost, (section) => only(around.freshInPlace(section, SEARCH.crowd)))
  for (const [live, sections] of replaced) {
    const anchor = only(sections)?.old?.anchor
    if (anchor) matches.hints.set(anchor, live)
  }
  for (const section of lost) {
    const found = traces.get(section)
    const [best] = (found ? weigh(section, found, around) : []).sort((a, b) => b.score - a.score)
    if (section.old && best && best.score >= HEIR.hint) matches.hints.set(section.old.anchor, best.live)
  }
}

/** Gives heirs to the sections that are lost with this build, and hints to those that get none. */
export function pairHeirs(all: Pairing<PlacedSection>, versions: Versions): void {
  const { oldPages, pages, outlines, matches } = versions
  const stillLost = () => [...all.lost].filter((section) => !wasRemoved(section))
  const lost = stillLost()
  if (lost.length === 0) return
  const around = new Surroundings(outlines, all.fresh, matches)
  const traces =
    lost.length > HEIR.mostTraced
      ? new Map<PlacedSection, Traces>()
      : findTraces(lost, oldPages, pagesToRead(lost, versions), matches)
  const pairEach = (heirOf: (section: PlacedSection, traces: Traces) => PlacedSection | undefined) => {
    for (const [section, found] of traces) {
      const heir = all.lost.has(section) && heirOf(section, found)
      if (heir) all.pair(section, heir)
    }
  }

  pairTitles(all, stillLost(), matches)
  pairEach((section, found) => heirByText(section, found, around))
  pairFolded(all, stillLost(), matches)
  pairNamesakes(all, stillLost(), pages, matches)
  pairByAddedWords(all, stillLost(), around)
  pairEach((section, found) => heirByMention(section, found, around, matches))
  pairDissolved(all, outlines, matches)
  pairRepeats(all, outlines, matches)
  addHints(stillLost(), traces, around, matches)
}
