// Looks for what lost sections said in the whole text of live ones. Two fingerprints cannot show that a short text
// went into a long one, since the long one's fingerprint holds few of its hashes.
import { addTo } from '../lists/collections.ts'
import { hashWholeText, printOf } from '../read/fingerprint.ts'
import type { LivePage } from '../read/outline.ts'
import type { Search } from './search.ts'
import { oldSketches, type PlacedSection, sketchOf } from './sections.ts'
import { countHolders, findAlike } from './similarity.ts'
import { TEXT } from './thresholds.ts'

/** Where the text of a lost section is now. Only hashes count that no other old section had, and few live ones have. */
export interface Traces {
  /** How many such hashes it had. */
  own: number
  /** How many of them each live section has. */
  found: Map<PlacedSection, number>
}

/** The text of each section, or nothing where it is unknown or has changed since the page was read. */
export function textsOf(page: LivePage): (string | undefined)[] {
  let texts: readonly string[] = []
  try {
    texts = page.readTexts?.() ?? []
  } catch {
    // It could be read a moment ago, so it is being edited. Its fingerprints have to do.
  }
  return page.sections.map(({ print }, i) => (printOf(texts[i] ?? '') === print ? texts[i] : undefined))
}

export function runsOf(section: PlacedSection, text: string | undefined): Set<number> {
  return new Set(text === undefined ? sketchOf(section) : hashWholeText(text))
}

/** The changed pages that lost sections may have gone to: their own, their companions', and those with like text. */
function pagesToRead(search: Search, lost: readonly PlacedSection[]): Set<LivePage> {
  const alike = findAlike(lost, [...search.matches.live.values()].flat(), sketchOf)
  const pages = new Set([...lost, ...[...alike.values()].flat()].map(({ page }) => page))
  for (const section of new Map(lost.map((each) => [each.old?.page, each])).values())
    for (const page of search.destinationsOf(section)) pages.add(page)
  return new Set([...pages].flatMap((page) => page ?? []))
}

/** Reads each page once, and keeps none of its text. */
export function findTraces(search: Search, lost: readonly PlacedSection[]): Map<PlacedSection, Traces> {
  const oldHolders = countHolders(lost.map(sketchOf), oldSketches(search.oldPages))
  const holders = new Map<number, PlacedSection[]>()
  for (const page of pagesToRead(search, lost)) {
    const texts = textsOf(page)
    for (const live of search.matches.sectionsOf(page)) {
      for (const hash of runsOf(live, texts[live.index]))
        if (oldHolders.get(hash) === 1 && (holders.get(hash)?.length ?? 0) <= TEXT.holders)
          addTo(holders, hash, live)
    }
  }

  return new Map(
    lost.map((section) => {
      const traces: Traces = { own: 0, found: new Map() }
      for (const hash of sketchOf(section)) {
        const sections = holders.get(hash) ?? []
        if (oldHolders.get(hash) !== 1 || sections.length > TEXT.holders) continue
        traces.own++
        for (const live of sections) traces.found.set(live, (traces.found.get(live) ?? 0) + 1)
      }
      return [section, traces]
    }),
  )
}
