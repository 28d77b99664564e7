// Finds sections that were reworded, moved or edited, by what their fingerprints share.
import { remember } from '../lists/collections.ts'
import { nameOf } from './names.ts'
import type { Search } from './search.ts'
import {
  bareNameOf,
  compareSections,
  oldSketches,
  type PlacedSection,
  sketchOf,
  wasRemoved,
} from './sections.ts'
import { clearBest, countHolders, findAlike, sharesMost, sharesSome } from './similarity.ts'
import { SCORE, TEXT } from './thresholds.ts'

function scoreOf(lost: PlacedSection, fresh: PlacedSection, holders: ReadonlyMap<number, number>) {
  const [isSameName, isSamePage] = [bareNameOf(lost) === bareNameOf(fresh), lost.page === fresh.page]
  if (isSamePage && fresh.depth === 0) return undefined
  // The more that the heading and the page agree, the more other sections may have had the text too.
  const elsewhere = lost.isMember ? 1 : TEXT.holders
  const mostHolders = isSameName ? (isSamePage ? Infinity : elsewhere) : Number(!wasRemoved(lost))
  const own = compareSections(lost, fresh, (hash) => (holders.get(hash) ?? 0) > mostHolders)
  if (!(isSameName ? sharesSome(own) : sharesMost(own))) return undefined
  const signs =
    Number(isSamePage) + Number(lost.parent !== undefined && lost.parent.text === fresh.parent?.text)
  return compareSections(lost, fresh).overlap + (isSameName ? SCORE.name : 0) + signs * SCORE.sign
}

export function bySharedText(search: Search): void {
  if (!search.isOpen) return
  const alike = findAlike([...search.lost], search.fresh, sketchOf)
  const compared = new Set([...alike].flat(2))
  const holders = countHolders([...compared].map(sketchOf), oldSketches(search.oldPages))
  const choices = [...alike].flatMap(([lost, candidates]) => {
    const scored = candidates.flatMap((fresh) => {
      const score = scoreOf(lost, fresh, holders)
      return score === undefined ? [] : { lost, fresh, score }
    })
    return clearBest(scored) ?? []
  })
  const firsts = new Map<PlacedSection, PlacedSection>()
  for (const { lost, fresh } of choices.sort((a, b) => b.score - a.score)) {
    if (!search.mayBe(lost, fresh)) continue
    // A second section joins the first if it was a copy on another page, or has text that the first lacks.
    const first = remember(firsts, fresh, () => lost)
    const isCopy = nameOf(lost) === nameOf(fresh) && lost.old?.page !== first.old?.page
    const addsText = () => sharesMost(compareSections(lost, fresh, (hash) => sketchOf(first).includes(hash)))
    if (first === lost || isCopy || addsText()) search.pair(lost, fresh)
  }
}
