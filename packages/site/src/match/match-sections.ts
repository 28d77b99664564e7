import { remember } from '../lists/collections.ts'
import { Pairing } from '../lists/pairing.ts'
import { PRINT_SIZE } from '../read/fingerprint.ts'
import { isFinished, type LivePage } from '../read/outline.ts'
import { pairHeirs } from './match-heirs.ts'
import { pairByPlace, pairCorrected } from './match-places.ts'
import { nameOf } from './names.ts'
import { isUnchanged, type OldPage } from './old-pages.ts'
import { SectionMatches } from './section-matches.ts'
import { liveSketches, oldSections, type PlacedSection, sketchOf } from './sections.ts'
import { boilerplateFinder, clearBest, compare, findAlike, repeatedHashes } from './similarity.ts'
import { SECTION } from './thresholds.ts'

/** What is sure within one page: the same written id, or the same heading where there is only one. */
function pairWithinPage(page: Pairing<PlacedSection>, live: LivePage): void {
  const current = (keyOf: (section: PlacedSection) => string | undefined) => (section: PlacedSection) =>
    section.old?.anchor.removed ? undefined : keyOf(section)
  // A generator numbers repeated headings afresh in each build, so its ids say less than an author's.
  page.inOrder(current(({ id }) => (id && isFinished(live) ? undefined : id)))
  page.byUniqueKey(current(({ text }) => text))
  page.inOrder(
    current(({ text, print, parent }) => (print ? `${text}\n${print}\n${parent?.text}` : undefined)),
  )
  page.byUniqueKey(({ text, print }) => (print ? `${text}\n${print}` : undefined))
  pairCorrected(page)
}

/** Sections that were reworded, moved or edited, by what their texts share. */
function pairSimilar(all: Pairing<PlacedSection>, pages: readonly LivePage[]): void {
  if (!all.isOpen) return
  const alike = findAlike([...all.lost], all.fresh, sketchOf)
  let boilerplate: ReturnType<typeof boilerplateFinder> | undefined
  let repeated: Set<number> | undefined
  const ownSimilarity = (lost: PlacedSection, fresh: PlacedSection) => {
    boilerplate ??= boilerplateFinder(
      [...alike].flatMap(([each, others]) => [each, ...others]).map(sketchOf),
      liveSketches(pages),
    )
    const isElsewhere = boilerplate(sketchOf(fresh))
    const isRenamed = nameOf(lost) !== nameOf(fresh)
    repeated ??= repeatedHashes([...alike.keys()].map(sketchOf))
    return compare(
      sketchOf(lost),
      sketchOf(fresh),
      PRINT_SIZE,
      (hash) => isElsewhere(hash) || (isRenamed && repeated?.has(hash) === true),
    )
  }

  const scoreOf = (lost: PlacedSection, fresh: PlacedSection): number | undefined => {
    const { overlap, kept, shared } = compare(sketchOf(lost), sketchOf(fresh), PRINT_SIZE)
    const [isSameName, isSamePage] = [nameOf(lost) === nameOf(fresh), lost.page === fresh.page]
    if (isSamePage && fresh.depth === 0) return undefined
    const score =
      overlap +
      (isSameName ? SECTION.bonus.name : 0) +
      (isSamePage ? SECTION.bonus.page : 0) +
      (lost.parent && lost.parent.text === fresh.parent?.text ? SECTION.bonus.parent : 0)
    if (
      isSamePage &&
      (isSameName
        ? overlap >= SECTION.inPlace.overlap
        : lost.print === fresh.print && shared >= SECTION.sameText.shared)
    )
      return score
    if (isSameName && overlap >= SECTION.moved.overlap && shared >= SECTION.moved.shared) return score
    if (overlap < SECTION.worthALook) return undefined
    const own = ownSimilarity(lost, fresh)
    const { sameName, renamed, grown } = SECTION
    if (isSameName)
      return own.shared > 0 && (own.overlap >= sameName.overlap || own.kept >= sameName.kept)
        ? score
        : undefined
    const isLikely =
      own.overlap >= (isSamePage ? renamed.samePage : renamed.otherPage) ||
      (own.kept >= grown.ownKept && kept >= grown.kept)
    return isLikely && own.shared >= renamed.shared ? score : undefined
  }

  const choices = [...alike].flatMap(([lost, candidates]) => {
    const scored = candidates.map((fresh) => ({ lost, fresh, score: scoreOf(lost, fresh) ?? 0 }))
    return (
      clearBest(
        scored.filter(({ score }) => score > 0),
        SECTION.margin,
      ) ?? []
    )
  })
  const firsts = new Map<PlacedSection, PlacedSection>()
  for (const { lost, fresh } of choices.sort((a, b) => b.score - a.score)) {
    const first = remember(firsts, fresh, () => lost)
    // A second section joins if it is a copy of the first, or brings text that the first lacks.
    const isCopy = nameOf(lost) === nameOf(fresh) && lost.old?.page !== first.old?.page
    if (first === lost || isCopy || bringsText(lost, fresh, [first])) all.pair(lost, fresh)
  }
}

/** Whether `live` holds most of the text that only `lost` had, and not the sections that it already stands for. */
function bringsText(lost: PlacedSection, live: PlacedSection, others: readonly { print: string }[]): boolean {
  const known = new Set(others.flatMap(sketchOf))
  const { kept, shared } = compare(sketchOf(lost), sketchOf(live), PRINT_SIZE, (hash) => known.has(hash))
  const least = SECTION.absorbed[lost.page === live.page ? 'samePage' : 'otherPage']
  return kept >= least.kept && shared >= least.shared
}

/** Finds each old section among the live ones. `pageMatches` says which old page each live one is. */
export function matchSections(
  oldPages: readonly OldPage[],
  pages: readonly LivePage[],
  pageMatches: ReadonlyMap<LivePage, OldPage>,
): SectionMatches {
  const matches = new SectionMatches()
  if (oldPages.length === 0) return matches
  const add = (lost: PlacedSection, live: PlacedSection) => matches.add(lost, live)
  const lost: PlacedSection[][] = []
  const fresh: PlacedSection[][] = []
  const edited = new Map<LivePage, PlacedSection[]>()

  for (const page of pages) {
    const before = pageMatches.get(page)
    if (!before) fresh.push(matches.sectionsOf(page))
    else if (isUnchanged(before, page)) {
      if (before.anchors.length > page.sections.length)
        lost.push(oldSections(before, page).filter(({ old }) => old?.anchor.removed))
    } else {
      const sections = oldSections(before, page)
      const onPage = new Pairing(sections, matches.sectionsOf(page), add)
      pairWithinPage(onPage, page)
      edited.set(page, sections)
      lost.push([...onPage.lost])
      fresh.push([...onPage.fresh])
    }
  }
  const matched = new Set(pageMatches.values())
  const unmatched = oldPages.filter((page) => !matched.has(page)).map((page) => oldSections(page, undefined))

  const all = new Pairing([...lost, ...unmatched].flat(), fresh.flat(), add)
  all.byUniqueKey(({ text, print, depth }) => (print && depth > 0 ? `${text}\n${print}` : undefined))
  pairSimilar(all, pages)
  pairByPlace(all, edited, matches)
  pairHeirs(all, { oldPages, pages, outlines: [...edited.values(), ...unmatched], matches })
  return matches
}
