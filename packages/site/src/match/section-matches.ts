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

  targetOf(lost: PlacedSection | undefined): PlacedSection | undefined {
    return lost?.old && this.targets.get(lost.old.anchor)
  }

  sectionsOf(page: LivePage): PlacedSection[] {
    return remember(this.live, page, () => liveSections(page))
  }
}
