import { remember } from '../lists/collections.ts'
import type { LivePage } from '../read/outline.ts'
import type { SectionMatches } from './section-matches.ts'
import type { PlacedSection } from './sections.ts'
import { SEARCH } from './thresholds.ts'

/** A live section that was there before, or the top of a page, and the new sections that follow it. */
type Stretch = PlacedSection[]

/** What the nearest sections that were found have become. */
type Neighbours = Partial<Record<'above' | 'below', PlacedSection>>

/** Where a lost section would stand now, going by where its neighbours went. */
export class Surroundings {
  readonly #fresh: ReadonlySet<PlacedSection>
  readonly #matches: SectionMatches
  readonly #neighbours = new Map<PlacedSection, Neighbours>()
  readonly #stretches = new Map<LivePage, Stretch[]>()

  /** `outlines` has the sections of each old page that changed. Later matches do not alter the answers. */
  constructor(outlines: readonly PlacedSection[][], fresh: Iterable<PlacedSection>, matches: SectionMatches) {
    this.#fresh = new Set(fresh)
    this.#matches = matches
    for (const outline of outlines) {
      for (const side of ['above', 'below'] as const) {
        let last: PlacedSection | undefined
        for (const section of side === 'above' ? outline : outline.toReversed()) {
          const target = matches.targetOf(section)
          if (!target) remember(this.#neighbours, section, (): Neighbours => ({}))[side] = last
          // A neighbour that left the page says nothing of those that stayed.
          else if (!section.page || target.page === section.page) last = target
        }
      }
    }
  }

  /** No old section had become this one. */
  isFresh(live: PlacedSection): boolean {
    return this.#fresh.has(live)
  }

  /** Whether `live` is the section that stood above `lost`, or a new one beside a neighbour. */
  isInPlace(lost: PlacedSection, live: PlacedSection): boolean {
    return (
      this.#around(lost).includes(this.#stretchAt(live.page, live.index)) &&
      (this.isFresh(live) || live === this.#neighbours.get(lost)?.above)
    )
  }

  /** The new sections beside its neighbours, unless there are too many to choose from. */
  freshInPlace(lost: PlacedSection): PlacedSection[] {
    const stretches = [...new Set(this.#around(lost))].filter(({ length }) => length <= SEARCH.crowd)
    return stretches.flat().filter((live) => live.depth > 0 && this.isFresh(live))
  }

  #around(lost: PlacedSection): Stretch[] {
    const { above, below } = this.#neighbours.get(lost) ?? {}
    return [
      above && this.#stretchAt(above.page, above.index),
      below && this.#stretchAt(below.page, below.index - 1),
    ].flatMap((stretch) => (stretch ? [stretch] : []))
  }

  #stretchAt(page: LivePage | undefined, index: number): Stretch {
    if (!page) return []
    const stretches = remember(this.#stretches, page, () => {
      let stretch: Stretch = []
      return this.#matches.sectionsOf(page).map((live) => {
        if (!this.isFresh(live)) stretch = []
        stretch.push(live)
        return stretch
      })
    })
    return stretches[index] ?? []
  }
}
