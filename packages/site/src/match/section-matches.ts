import { addTo, remember } from '../lists/collections.ts'
import type { LivePage } from '../read/outline.ts'
import type { OldSection } from './old-pages.ts'
import { liveSections, type PlacedSection } from './sections.ts'

/** Where the old sections are now. Pages that are unchanged have no entry. */
export class SectionMatches {
  /** Several old sections may have become one live section. The first is the surest. */
  readonly sources: Map<PlacedSection, PlacedSection[]> = new Map()
  readonly targets: Map<OldSection, PlacedSection> = new Map()
  /** Those that only repeated a section that was there already. */
  readonly copies: Set<OldSection> = new Set()
  /** For a section that was not found, the live one that came nearest. It is only ever suggested. */
  readonly hints: Map<OldSection, PlacedSection> = new Map()
  readonly live: Map<LivePage, PlacedSection[]> = new Map()

  add(lost: PlacedSection, live: PlacedSection): void {
    addTo(this.sources, live, lost)
    if (lost.old) this.targets.set(lost.old.anchor, live)
  }

  /** Takes over what another search has found, for the `wanted` sections that have no match here yet. */
  adopt(other: SectionMatches, isWanted: (lost: PlacedSection) => boolean = () => true): void {
    for (const [page, sections] of other.live) remember(this.live, page, () => sections)
    for (const [{ page, index }, sources] of other.sources) {
      for (const lost of sources.filter((each) => isWanted(each) && !this.targetOf(each))) {
        this.add(lost, this.sectionsOf(page as LivePage)[index] as PlacedSection)
        if (lost.old && other.copies.has(lost.old.anchor)) this.copies.add(lost.old.anchor)
      }
    }
    for (const [anchor, hint] of other.hints) remember(this.hints, anchor, () => hint)
  }

  targetOf(lost: PlacedSection | undefined): PlacedSection | undefined {
    return lost?.old && this.targets.get(lost.old.anchor)
  }

  sectionsOf(page: LivePage): PlacedSection[] {
    return remember(this.live, page, () => liveSections(page))
  }
}
