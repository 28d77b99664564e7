import { remember } from '../lists/collections.ts'
import type { SectionMatches } from './section-matches.ts'
import type { PlacedSection } from './sections.ts'
import { SEARCH } from './thresholds.ts'

/** What the nearest sections that were found have become. */
type Neighbours = Partial<Record<'above' | 'below', PlacedSection>>

/** Where a lost section would stand now, going by where its neighbours went. */
export class Surroundings {
  readonly #fresh: ReadonlySet<PlacedSection>
  readonly #matches: SectionMatches
  readonly #neighbours = new Map<PlacedSection, Neighbours>()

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
    return live === this.#neighbours.get(lost)?.above || this.freshInPlace(lost).includes(live)
  }

  /** The new sections that follow its neighbour above, or come just before its neighbour below. */
  freshInPlace(lost: PlacedSection): PlacedSection[] {
    const { above, below } = this.#neighbours.get(lost) ?? {}
    return [...new Set([...this.#freshBeside(above, 1), ...this.#freshBeside(below, -1)])]
  }

  /** The run of new sections after or before a neighbour, unless there are too many to choose from. */
  #freshBeside(neighbour: PlacedSection | undefined, step: 1 | -1): PlacedSection[] {
    if (!neighbour?.page) return []
    const sections = this.#matches.sectionsOf(neighbour.page)
    const run: PlacedSection[] = []
    for (let index = neighbour.index + step; run.length <= SEARCH.crowd; index += step) {
      const section = sections[index]
      if (!section || section.depth === 0 || !this.isFresh(section)) return run
      run.push(section)
    }
    return []
  }
}
