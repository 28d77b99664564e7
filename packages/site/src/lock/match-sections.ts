import { addTo, remember } from '../collections.ts'
import type { Wish } from '../routes/wishes.ts'
import { PRINT_SIZE } from './fingerprint.ts'
import type { Lock, LockedAnchor, LockedPage } from './format.ts'
import { boilerplateFinder, clearBest, compare, findAlike, repeatedHashes } from './likeness.ts'
import { isUnchanged } from './match-pages.ts'
import { pairByPlace } from './match-places.ts'
import { Pairing } from './pairing.ts'
import {
  liveSections,
  liveSketches,
  lockedSections,
  nameOf,
  namesOn,
  type Section,
  sketchOf,
  wasRemoved,
} from './sections.ts'

/** Where the sections of the lock are now. Pages that are unchanged have no entry. */
export class SectionMatches {
  /** Several locked sections may have become one live section. The first is the surest. */
  readonly sources: Map<Section, Section[]> = new Map()
  readonly targets: Map<LockedAnchor, Section> = new Map()
  /** Those that only repeated a section that was there already. */
  readonly copies: Set<LockedAnchor> = new Set()
  readonly live: Map<Wish, Section[]> = new Map()

  add(lost: Section, live: Section): void {
    addTo(this.sources, live, lost)
    if (lost.locked) this.targets.set(lost.locked.anchor, live)
  }

  targetOf(lost: Section | undefined): Section | undefined {
    return lost?.locked && this.targets.get(lost.locked.anchor)
  }

  sectionsOf(wish: Wish): Section[] {
    return remember(this.live, wish, () => liveSections(wish))
  }
}

const MARGIN = 0.05

/** What is sure within one page: the same written id, or the same heading where there is only one. */
function pairWithinPage(page: Pairing<Section>): void {
  const current = (keyOf: (section: Section) => string | undefined) => (section: Section) =>
    section.locked?.anchor.removed ? undefined : keyOf(section)
  page.inOrder(current(({ id }) => id))
  page.byUniqueKey(current(({ text }) => text))
  page.inOrder(
    current(({ text, print, parent }) => (print ? `${text}\n${print}\n${parent?.text}` : undefined)),
  )
  page.byUniqueKey(({ text, print }) => (print ? `${text}\n${print}` : undefined))
}

/** Sections that were reworded, moved or edited, by what their texts share. */
function pairSimilar(all: Pairing<Section>, wishes: readonly Wish[]): void {
  if (!all.isOpen) return
  const alike = findAlike([...all.lost], all.fresh, sketchOf)
  let boilerplate: ReturnType<typeof boilerplateFinder> | undefined
  let repeated: Set<number> | undefined
  const ownLikeness = (lost: Section, fresh: Section) => {
    boilerplate ??= boilerplateFinder(
      [...alike].flatMap(([each, others]) => [each, ...others]).map(sketchOf),
      liveSketches(wishes),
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

  const scoreOf = (lost: Section, fresh: Section): number | undefined => {
    const { overlap, kept, shared } = compare(sketchOf(lost), sketchOf(fresh), PRINT_SIZE)
    const [isSameName, isSamePage] = [nameOf(lost) === nameOf(fresh), lost.wish === fresh.wish]
    if (isSamePage && fresh.depth === 0) return undefined
    const score =
      overlap +
      (isSameName ? 0.2 : 0) +
      (isSamePage ? 0.1 : 0) +
      (lost.parent && lost.parent.text === fresh.parent?.text ? 0.1 : 0)
    if (isSamePage && (isSameName ? overlap >= 0.2 : lost.print === fresh.print && shared >= 3)) return score
    if (isSameName && overlap >= 0.6 && shared >= 8) return score
    if (overlap < 0.1) return undefined
    const own = ownLikeness(lost, fresh)
    if (isSameName) return own.shared > 0 && (own.overlap >= 0.2 || own.kept >= 0.5) ? score : undefined
    const isLikely = own.overlap >= (isSamePage ? 0.35 : 0.5) || (own.kept >= 0.75 && kept >= 0.6)
    return isLikely && own.shared >= 3 ? score : undefined
  }

  const choices = [...alike].flatMap(([lost, candidates]) => {
    const scored = candidates.map((fresh) => ({ lost, fresh, score: scoreOf(lost, fresh) ?? 0 }))
    return (
      clearBest(
        scored.filter(({ score }) => score > 0),
        MARGIN,
      ) ?? []
    )
  })
  const firsts = new Map<Section, Section>()
  for (const { lost, fresh } of choices.sort((a, b) => b.score - a.score)) {
    const first = remember(firsts, fresh, () => lost)
    // A second section joins if it is a copy of the first, or brings text that the first lacks.
    const isCopy = nameOf(lost) === nameOf(fresh) && lost.locked?.page !== first.locked?.page
    if (first === lost || isCopy || bringsText(lost, fresh, [first])) all.pair(lost, fresh)
  }
}

/** Whether `live` holds most of the text that only `lost` had, and not the sections that it already stands for. */
function bringsText(lost: Section, live: Section, others: readonly { print: string }[]): boolean {
  const known = new Set(others.flatMap(sketchOf))
  const { kept, shared } = compare(sketchOf(lost), sketchOf(live), PRINT_SIZE, (hash) => known.has(hash))
  // Examples on different pages often share their set-up code.
  return lost.wish === live.wish ? kept >= 0.6 && shared >= 4 : kept >= 0.85 && shared >= 8
}

/** Sections whose text went into one that was there before. */
function pairAbsorbed(all: Pairing<Section>, wishes: readonly Wish[], matches: SectionMatches): void {
  const lost = [...all.lost].filter((section) => !wasRemoved(section))
  const names = new Set(lost.map(nameOf))
  // On a page that has not changed, only a section of the same name can be a home.
  function* possibleHomes() {
    for (const wish of wishes) {
      const isChanged = matches.live.has(wish)
      if (!isChanged && !namesOn(wish).some((name) => names.has(name))) continue
      for (const [index, print] of wish.page.prints.entries()) yield { wish, index, print }
    }
  }
  for (const [section, candidates] of findAlike(lost, possibleHomes(), sketchOf)) {
    const homes = candidates.flatMap(({ wish, index }) => {
      if (index === 0 && wish === section.wish) return []
      const live = matches.sectionsOf(wish)[index] as Section
      const { overlap, shared } = compare(sketchOf(section), sketchOf(live), PRINT_SIZE)
      const isCopy = nameOf(section) === nameOf(live) && overlap >= 0.8 && shared >= 12
      const before = matches.sources.get(live)
      const isMerged = before !== undefined && bringsText(section, live, before.slice(0, 1))
      return isCopy || isMerged ? [{ live, isMerged }] : []
    })
    const [home, ...others] = homes
    if (!home || others.length > 0) continue
    all.pair(section, home.live)
    if (!home.isMerged && section.locked) matches.copies.add(section.locked.anchor)
  }
}

/** Finds each locked section among the live ones. `locked` says which entry each page is. */
export function matchSections(
  lock: Lock,
  wishes: readonly Wish[],
  locked: ReadonlyMap<Wish, LockedPage>,
): SectionMatches {
  const matches = new SectionMatches()
  if (lock.pages.length === 0) return matches
  const add = (lost: Section, live: Section) => matches.add(lost, live)
  const lost: Section[][] = []
  const fresh: Section[][] = []
  const edited = new Map<Wish, Section[]>()

  for (const wish of wishes) {
    const before = locked.get(wish)
    if (!before) fresh.push(matches.sectionsOf(wish))
    else if (isUnchanged(before, wish.page)) {
      if (before.anchors.length > wish.page.prints.length)
        lost.push(lockedSections(before, wish).filter(({ locked }) => locked?.anchor.removed))
    } else {
      const sections = lockedSections(before, wish)
      const page = new Pairing(sections, matches.sectionsOf(wish), add)
      pairWithinPage(page)
      edited.set(wish, sections)
      lost.push([...page.lost])
      fresh.push([...page.fresh])
    }
  }
  const matched = new Set(locked.values())
  for (const page of lock.pages) if (!matched.has(page)) lost.push(lockedSections(page, undefined))

  const all = new Pairing(lost.flat(), fresh.flat(), add)
  all.byUniqueKey(({ text, print, depth }) => (print && depth > 0 ? `${text}\n${print}` : undefined))
  pairSimilar(all, wishes)
  pairByPlace(all, edited, matches)
  pairAbsorbed(all, wishes, matches)
  return matches
}
