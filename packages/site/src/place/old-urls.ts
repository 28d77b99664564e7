import { groupBy } from '../lists/collections.ts'
import { type Lock, type LockedAnchor, type LockedPage, pathsOf } from '../lock/format.ts'
import { isUnchanged } from '../match/old-pages.ts'
import type { SectionMatches } from '../match/section-matches.ts'
import type { LivePage } from '../read/outline.ts'
import { pathKey, splitAnchor } from '../urls/paths.ts'
import type { PathOwners } from './path-owners.ts'

/** A URL that was published for a section. */
export interface OldUrl {
  id: string
  /** As it was published. */
  path: string
  /** The live page that this path leads to now. */
  home: LivePage | undefined
}

/** What the lock knows of a live section. */
export interface SectionPast {
  /** The section's entry in the lock, if the section was on this same page. */
  anchor: LockedAnchor | undefined
  urls: OldUrl[]
}

/** What the lock's pages and sections have become. */
export interface Matching {
  lock: Lock
  /** The entry of the lock that each page is. */
  locked: ReadonlyMap<LivePage, LockedPage>
  /** The live page that each locked page has become. It also has the pages that were merged into another. */
  successors: ReadonlyMap<LockedPage, LivePage>
  matches: SectionMatches
  owners: PathOwners
}

/** Works out, from what was matched, which old URLs each live section answers for. */
export class OldUrls {
  readonly #lock: Lock
  readonly #locked: ReadonlyMap<LivePage, LockedPage>
  readonly #successors: ReadonlyMap<LockedPage, LivePage>
  readonly #matches: SectionMatches
  readonly #owners: PathOwners
  readonly #predecessors: ReadonlyMap<LivePage, LockedPage[]>
  #pagesByPath: Map<string, LockedPage> | undefined

  constructor({ lock, locked, matches, owners, successors }: Matching) {
    this.#lock = lock
    this.#successors = successors
    this.#locked = locked
    this.#matches = matches
    this.#owners = owners
    this.#predecessors = groupBy(lock.pages, (page) => successors.get(page))
  }

  /** The locked sections that were not found again, of every locked page that has become this page. */
  goneFrom(live: LivePage): LockedAnchor[] {
    return (this.#predecessors.get(live) ?? []).flatMap((page) => {
      const isWhole = this.#locked.get(live) === page && isUnchanged(page, live)
      const gone = page.anchors.filter(
        (anchor) => (anchor.removed || !isWhole) && !this.#matches.targets.has(anchor),
      )
      // A removed page has been reported already, so its sections are not reported when it is forwarded later.
      const isReported = page.removed && this.#locked.get(live) !== page
      return isReported ? gone.map((anchor): LockedAnchor => ({ ...anchor, removed: true })) : gone
    })
  }

  /** Whether a page is unchanged and has no old URL on another page. Its ids then depend on nothing but itself. */
  isSelfContained(live: LivePage): boolean {
    const page = this.#locked.get(live)
    if (this.#matches.live.has(live) || (this.#predecessors.get(live)?.length ?? 0) > 1) return false
    if (!page) return true
    const isMoved = page.was !== undefined || page.path !== this.#owners.pathOf(live)
    if (isMoved && pathsOf(page).some((path) => this.#owners.ownerOf(path) !== live)) return false
    return page.anchors.every(({ was }) => was === undefined || was.every((url) => url.startsWith('#')))
  }

  /** The old URLs of each section of a page. The first section is the text above the first heading. */
  pastOf(live: LivePage): SectionPast[] {
    const page = this.#locked.get(live)
    const own = page && isUnchanged(page, live) ? page.anchors.filter(({ removed }) => !removed) : []
    const sections = this.#matches.live.get(live)
    return live.sections.map((_, index) => {
      const [section, anchor] = [sections?.[index], own[index]]
      // The matcher was given the lock's own entries.
      const sources = ((section && this.#matches.sources.get(section)) ?? []).flatMap(
        ({ old }) => old ?? [],
      ) as { page: LockedPage; anchor: LockedAnchor }[]
      if (page && anchor) sources.unshift({ page, anchor })
      return {
        anchor: sources.find((source) => source.page === page)?.anchor,
        urls: sources.flatMap((source) => this.#urlsOf(source.page, source.anchor)),
      }
    })
  }

  /** Old ids whose section is now the top of the page, where a browser lands by itself when it finds no such id. */
  idsAtTop(live: LivePage): string[] {
    const top = this.#matches.live.get(live)?.[0]
    const sources = (top && this.#matches.sources.get(top)) ?? []
    const before = [
      this.#locked.get(live)?.anchors[0],
      ...sources.map(({ old }) => old?.anchor as LockedAnchor),
    ]
    if (!before.some((anchor) => anchor?.id || anchor?.was)) return []
    return this.pastOf(live)[0]?.urls.flatMap(({ id, home }) => (home === live ? id : [])) ?? []
  }

  /** The live section that an anchor of the lock has become. With no id, the top of the page's successor. */
  sectionAt(path: string, id: string): { page: LivePage; index: number } | undefined {
    const entry = this.#pageAt(path)
    if (!entry || pathKey(entry.path) !== pathKey(path) || this.#owners.isOverruled(path)) return undefined
    const page = this.#successors.get(entry)
    if (id === '') return page && { page, index: 0 }
    const current = entry.anchors.filter(({ removed }) => !removed)
    const index = current.findIndex((anchor) => anchor.id === id)
    const target = this.#matches.targets.get(current[index] as LockedAnchor)
    if (target?.page) return { page: target.page, index: target.index }
    return page && index >= 0 && this.#locked.get(page) === entry && isUnchanged(entry, page)
      ? { page, index }
      : undefined
  }

  #urlsOf(page: LockedPage, { id, was = [] }: LockedAnchor): OldUrl[] {
    return [`#${id}`, ...was].flatMap((url) => {
      const [path, id] = splitAnchor(url)
      // An id was reachable through every path of its page.
      const holder = path === '' ? page : this.#pageAt(path)
      const paths = new Set([path || page.path, ...(holder ? pathsOf(holder) : [])])
      const homes = new Set<LivePage | undefined>()
      return [...paths].flatMap((path) => {
        const home = this.#owners.ownerOf(path)
        // The anchors that were guessed along with a path go when the path is corrected.
        if (this.#owners.isOverruled(path) && (!home || home !== (holder && this.#successors.get(holder))))
          return []
        if (id === '' || (home && homes.has(home))) return []
        homes.add(home)
        return { id, path, home }
      })
    })
  }

  #pageAt(path: string): LockedPage | undefined {
    this.#pagesByPath ??= new Map(
      this.#lock.pages.flatMap((page) => pathsOf(page).map((each) => [pathKey(each), page])),
    )
    return this.#pagesByPath.get(pathKey(path))
  }
}
