// Finds the heir of a section that is gone: the live section that took in its text, or names it.
import { groupBy, only } from '../lists/collections.ts'
import { codeNameOf, codeNamesIn, differsByQualifier, isNextInSeries, nameOf, nameOverlap } from './names.ts'
import type { Search } from './search.ts'
import { type PlacedSection, sketchOf } from './sections.ts'
import { clearBest } from './similarity.ts'
import { NAME, SCORE, SEARCH, TEXT } from './thresholds.ts'
import { findTraces, runsOf, type Traces, textsOf } from './whole-texts.ts'

/** The lost sections that are worth reading pages again for. */
function tracedSections(search: Search): PlacedSection[] {
  const lost = search.newlyLost()
  return lost.length > SEARCH.mostTraced ? [] : lost
}

/** From 0 to 1. A sibling that was there before has a like name anyway, so for it only the same name counts. */
function nameScore(lost: PlacedSection, live: PlacedSection, isFresh: boolean): number {
  if (nameOf(lost) === nameOf(live) || (isFresh && differsByQualifier(lost, live))) return 1
  const overlap = isFresh ? nameOverlap(lost, live) : 0
  return overlap >= NAME.related ? overlap : 0
}

/** Scores each section that has some of a lost one's text, and says whether that text is more than a common phrase. */
function weigh(search: Search, lost: PlacedSection, { own, found }: Traces) {
  return [...found].flatMap(([live, shared]) => {
    if (isNextInSeries(lost, live) || !search.mayBe(lost, live)) return []
    // A member has no heir. It is only found where its own text has stayed.
    if (lost.isMember && shared < Math.max(own, TEXT.sentence) * TEXT.most.kept) return []
    const isFresh = search.surroundings.isFresh(live)
    // The sibling above takes over whatever note closed the lost section, which does not make it the heir.
    const isInPlace = search.surroundings.isInPlace(lost, live) && (isFresh || live.depth < lost.depth)
    const name = nameScore(lost, live, isFresh)
    const signs = [isFresh, isInPlace, live.page === lost.page].filter(Boolean).length
    const score = shared / Math.max(own, TEXT.sentence) + name * SCORE.name + signs * SCORE.sign
    // A like heading, the same heading and the same place each stand in for one hash.
    const standIns = [name > 0, name === 1, isFresh && isInPlace].filter(Boolean).length
    return { live, score, hasText: shared + standIns >= TEXT.phrase }
  })
}

/** The best candidate that falls short is kept as a suggestion. */
export function byInheritedText(search: Search): void {
  const sections = tracedSections(search)
  if (sections.length === 0) return
  for (const [lost, traces] of findTraces(search, sections)) {
    const candidates = weigh(search, lost, traces).sort((a, b) => b.score - a.score)
    const [best, nearest] = [clearBest(candidates.filter(({ hasText }) => hasText)), candidates[0]]
    if (best && best.score >= SCORE.heir) search.pair(lost, best.live)
    else if (lost.old && nearest && nearest.score >= SCORE.suggestion)
      search.matches.hints.set(lost.old.anchor, nearest.live)
  }
}

/** A subsection that lost its heading, and whose text now stands under its parent's. There, stock text counts too. */
export function byTextUnderParent(search: Search): void {
  const { matches } = search
  for (const [page, sections] of groupBy(
    tracedSections(search),
    ({ parent }) => matches.targetOf(parent)?.page,
  )) {
    const texts = textsOf(page)
    for (const [parent, children] of groupBy(sections, ({ parent }) => parent)) {
      const home = matches.targetOf(parent) as PlacedSection
      if (home.print === parent.print && texts[home.index] === undefined) continue
      const [known, runs] = [new Set(sketchOf(parent)), runsOf(home, texts[home.index])]
      for (const child of children.filter((each) => !isNextInSeries(each, home))) {
        const hashes = sketchOf(child).filter((hash) => !known.has(hash))
        const shared = hashes.filter((hash) => runs.has(hash)).length
        if (shared > 1 && shared >= hashes.length * TEXT.some.kept) search.pair(child, home)
      }
    }
  }
}

/** An option that became a row of a table, or was replaced: the one new or edited section of its page that names it. */
export function byMention(search: Search): void {
  const { matches } = search
  const options = tracedSections(search).filter((lost) => codeNameOf(lost) && !lost.isMember)
  for (const [page, sections] of groupBy(options, ({ page }) => page)) {
    const texts = textsOf(page)
    const mentions = matches
      .sectionsOf(page)
      .filter(
        (live) => search.surroundings.isFresh(live) || matches.sources.get(live)?.[0]?.print !== live.print,
      )
      .flatMap((live) => [...codeNamesIn(texts[live.index] ?? '')].map((name) => ({ name, live })))
    const byName = groupBy(mentions, ({ name }) => name)
    for (const lost of sections) {
      const naming = byName.get(codeNameOf(lost) as string)?.map(({ live }) => live) ?? []
      const heir = only(naming) ?? only(naming.filter((live) => search.surroundings.isInPlace(lost, live)))
      if (heir) search.pair(lost, heir)
    }
  }
}
