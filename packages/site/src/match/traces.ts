// Looks for what lost sections said in the whole text of live ones. Two fingerprints cannot show that a short text
// went into a long one, since the long one's holds few of its hashes.
import { addTo, remember } from '../lists/collections.ts'
import { hashWholeText, printOf } from '../read/fingerprint.ts'
import type { LivePage } from '../read/outline.ts'
import { codeNameOf, codeNamesIn } from './names.ts'
import type { OldPage } from './old-pages.ts'
import type { SectionMatches } from './section-matches.ts'
import { type PlacedSection, sketchOf } from './sections.ts'
import { HEIR, SEARCH } from './thresholds.ts'

/** What one live section has of a lost one. */
export interface Trace {
  /** Hashes that no other old section had, and few live ones have. */
  own: number
  /** Its text has the lost heading, which is a name from code. */
  isMentioned: boolean
}

export interface Traces {
  /** How many hashes of the lost section were its own. */
  own: number
  found: Map<PlacedSection, Trace>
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

/** For each hash that just one old section had, that section if it is lost. */
function ownersOfHashes(
  lost: readonly PlacedSection[],
  oldPages: readonly OldPage[],
): Map<number, PlacedSection> {
  const owners = new Map(lost.flatMap((section) => sketchOf(section).map((hash) => [hash, section] as const)))
  for (const page of oldPages) {
    for (const anchor of page.removed ? [] : page.anchors) {
      for (const hash of anchor.removed ? [] : sketchOf(anchor))
        if (owners.get(hash)?.old?.anchor !== anchor) owners.delete(hash)
    }
  }
  return owners
}

/** Reads each of `pages` once, and keeps none of their text. */
export function findTraces(
  lost: readonly PlacedSection[],
  oldPages: readonly OldPage[],
  pages: Iterable<LivePage>,
  matches: SectionMatches,
): Map<PlacedSection, Traces> {
  const owners = ownersOfHashes(lost, oldPages)
  const holders = new Map<number, PlacedSection[]>()
  const mentions = new Map(lost.map((section) => [codeNameOf(section), [] as PlacedSection[]]))
  mentions.delete(undefined)
  for (const page of pages) {
    const texts = textsOf(page)
    for (const live of matches.sectionsOf(page)) {
      const text = texts[live.index]
      for (const hash of runsOf(live, text))
        if (owners.has(hash) && (holders.get(hash)?.length ?? 0) <= HEIR.holders) addTo(holders, hash, live)
      for (const name of text && mentions.size > 0 ? codeNamesIn(text) : []) mentions.get(name)?.push(live)
    }
  }

  return new Map(
    lost.map((section) => {
      const traces: Traces = { own: 0, found: new Map() }
      const traceIn = (live: PlacedSection) =>
        remember(traces.found, live, () => ({ own: 0, isMentioned: false }))
      for (const hash of sketchOf(section)) {
        const sections = holders.get(hash) ?? []
        if (!owners.has(hash) || sections.length > HEIR.holders) continue
        traces.own++
        for (const live of sections) traceIn(live).own++
      }
      const mentioning = mentions.get(codeNameOf(section)) ?? []
      if (mentioning.length <= SEARCH.crowd) for (const live of mentioning) traceIn(live).isMentioned = true
      return [section, traces]
    }),
  )
}
