import { groupBy, only, remember } from '../lists/collections.ts'
import { Pairing } from '../lists/pairing.ts'
import { isEntry, type LivePage } from '../read/outline.ts'
import { codeNameOf, isQualified, nameOf } from './names.ts'
import { isUnchanged, type OldPage } from './old-pages.ts'
import { SectionMatches } from './section-matches.ts'
import { isShort, oldSections, type PlacedSection, wasRemoved } from './sections.ts'
import { Surroundings } from './surroundings.ts'

/** The search for the old sections among the live ones: those that are still lost, and those that are still new. */
export class Search extends Pairing<PlacedSection> {
  readonly oldPages: readonly OldPage[]
  readonly pages: readonly LivePage[]
  readonly matches: SectionMatches
  /** The sections of each old page that has changed or is gone. */
  readonly outlines: PlacedSection[][] = []
  /** For an old page, the other pages that its sections went to. */
  readonly #destinations = new Map<OldPage | undefined, Set<LivePage>>()
  readonly #edited = new Map<LivePage, PlacedSection[]>()
  #surroundings: Surroundings | undefined

  /** `pageMatches` says which old page each live one is. */
  constructor(
    oldPages: readonly OldPage[],
    pages: readonly LivePage[],
    pageMatches: ReadonlyMap<LivePage, OldPage>,
  ) {
    const matches = new SectionMatches()
    super([], [], (lost, live) => matches.add(lost, live))
    this.oldPages = oldPages
    this.pages = pages
    this.matches = matches
    if (oldPages.length === 0) return
    for (const page of pages) {
      const before = pageMatches.get(page)
      if (!before || !isUnchanged(before, page)) {
        for (const section of matches.sectionsOf(page)) this.fresh.add(section)
        if (before) this.#edited.set(page, oldSections(before, page))
      } else if (before.anchors.length > page.sections.length) {
        for (const section of oldSections(before, page))
          if (section.old?.anchor.removed) this.lost.add(section)
      }
    }
    for (const outline of this.#edited.values()) this.outlines.push(outline)
    const matched = new Set(pageMatches.values())
    for (const page of oldPages) if (!matched.has(page)) this.outlines.push(oldSections(page, undefined))
    for (const outline of this.outlines) for (const section of outline) this.lost.add(section)
  }

  override pair(lost: PlacedSection, found: PlacedSection): void {
    // A heading stays the heading of its name, although its text is now in an entry under it.
    const { parent } = found
    const live =
      isEntry(found) && !isEntry(lost) && parent && nameOf(parent) === nameOf(lost) ? parent : found
    super.pair(lost, live)
    if (live.page && live.page !== lost.page)
      remember(this.#destinations, lost.old?.page, () => new Set()).add(live.page)
  }

  /** Pairs each lost section with its choice, unless another has the same choice. */
  pairChoices(
    sections: Iterable<PlacedSection>,
    choiceOf: (lost: PlacedSection) => PlacedSection | undefined,
  ): void {
    for (const [live, rivals] of groupBy(sections, choiceOf)) {
      const lost = only(rivals)
      if (lost) this.pair(lost, live)
    }
  }

  /** Visits each page that has both lost and new sections, with a pairing of those alone. */
  onEachPage(visit: (onPage: Pairing<PlacedSection>, page: LivePage) => void): void {
    for (const [page, outline] of this.#edited) {
      const lost = outline.filter((section) => this.lost.has(section))
      if (lost.length === 0) continue
      const fresh = this.matches.sectionsOf(page).filter((section) => this.fresh.has(section))
      if (fresh.length > 0) visit(new Pairing(lost, fresh, (a, b) => this.pair(a, b)), page)
    }
  }

  /** The sections that a changed page had before. */
  outlineOf(page: LivePage): PlacedSection[] {
    return this.#edited.get(page) ?? []
  }

  /** The lost sections that were there in the last build. Only these get an heir. */
  newlyLost(): PlacedSection[] {
    return [...this.lost].filter((section) => !wasRemoved(section))
  }

  /** Where lost sections would stand, as it was when first asked. */
  get surroundings(): Surroundings {
    this.#surroundings ??= new Surroundings(this.outlines, this.fresh, this.matches)
    return this.#surroundings
  }

  /** Whether its page is still there, or some section of that page was found elsewhere. */
  hasLivingPage(lost: PlacedSection): boolean {
    return lost.page !== undefined || this.#destinations.has(lost.old?.page)
  }

  /** The other pages that sections of its page went to. */
  destinationsOf(lost: PlacedSection): ReadonlySet<LivePage> {
    return this.#destinations.get(lost.old?.page) ?? new Set()
  }

  /** A bare name and a signature do not show that a member moved to another page. Its companions have to. */
  mayBe(lost: PlacedSection, live: PlacedSection): boolean {
    const isCode = lost.isMember || (codeNameOf(lost) !== undefined && !this.hasLivingPage(lost))
    if (live.page === lost.page || !isCode || !isShort(lost) || isQualified(lost)) return true
    return this.destinationsOf(lost).has(live.page as LivePage)
  }
}
