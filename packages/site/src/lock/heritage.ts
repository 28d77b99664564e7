import type { IdHistory } from '@permaslug/core/content'
import { compareText, groupBy } from '../collections.ts'
import { type PathOwners, pathsOf } from '../redirects/path-owners.ts'
import { pathKey, splitAnchor } from '../routes/paths.ts'
import type { Wish } from '../routes/wishes.ts'
import type { Lock, LockedAnchor, LockedPage } from './format.ts'
import { isUnchanged } from './match-pages.ts'
import type { SectionMatches } from './match-sections.ts'

/** A URL that was published for a section. */
export interface OldUrl {
  id: string
  /** As it was published. */
  path: string
  /** The live page that this path leads to now. */
  home: Wish | undefined
}

/** What a live section inherits from the lock. */
export interface Legacy {
  /** Its own entry, if it was on this page. */
  anchor: LockedAnchor | undefined
  urls: OldUrl[]
}

/** What the lock's pages and sections have become. */
export interface Matching {
  lock: Lock
  /** The entry of the lock that each page is. */
  locked: ReadonlyMap<Wish, LockedPage>
  /** The other way round, with the pages that were merged into another too. */
  successors: ReadonlyMap<LockedPage, Wish>
  matches: SectionMatches
  owners: PathOwners
}

/** Works out, from what was matched, which old URLs each live section answers for. */
export class Heritage {
  private readonly lock: Lock
  private readonly locked: ReadonlyMap<Wish, LockedPage>
  private readonly matches: SectionMatches
  private readonly owners: PathOwners
  private readonly predecessors: ReadonlyMap<Wish, LockedPage[]>
  private pagesByPath: Map<string, LockedPage> | undefined

  constructor({ lock, locked, matches, owners, successors }: Matching) {
    this.lock = lock
    this.locked = locked
    this.matches = matches
    this.owners = owners
    this.predecessors = groupBy(lock.pages, (page) => successors.get(page))
  }

  /** The anchors that no live section stands for, of the locked pages that a page has succeeded. */
  goneFrom(wish: Wish): LockedAnchor[] {
    return (this.predecessors.get(wish) ?? []).flatMap((page) => {
      const isWhole = this.locked.get(wish) === page && isUnchanged(page, wish.page)
      return page.anchors.filter(
        (anchor) => (anchor.removed || !isWhole) && !this.matches.targets.has(anchor),
      )
    })
  }

  /** Whether all that a page inherits is its own unchanged entry, with no URL on any other page. */
  isSelfContained(wish: Wish): boolean {
    const page = this.locked.get(wish)
    if (this.matches.live.has(wish) || (this.predecessors.get(wish)?.length ?? 0) > 1) return false
    if (!page) return true
    const isMoved = page.was !== undefined || page.path !== this.owners.pathOf(wish)
    if (isMoved && pathsOf(page).some((path) => this.owners.ownerOf(path) !== wish)) return false
    return page.anchors.every(({ was }) => was === undefined || was.every((url) => url.startsWith('#')))
  }

  /** For each section of a page, the text above its first heading included. */
  legaciesOf(wish: Wish): Legacy[] {
    const page = this.locked.get(wish)
    const own = page && isUnchanged(page, wish.page) ? page.anchors.filter(({ removed }) => !removed) : []
    const sections = this.matches.live.get(wish)
    return wish.page.prints.map((_, index) => {
      const [section, anchor] = [sections?.[index], own[index]]
      const sources = ((section && this.matches.sources.get(section)) ?? []).flatMap(
        ({ locked }) => locked ?? [],
      )
      if (page && anchor) sources.unshift({ page, anchor })
      return {
        anchor: sources.find((source) => source.page === page)?.anchor,
        urls: sources.flatMap((source) => this.urlsOf(source.page, source.anchor)),
      }
    })
  }

  private urlsOf(page: LockedPage, { id, was = [] }: LockedAnchor): OldUrl[] {
    return [`#${id}`, ...was].flatMap((url) => {
      const [path, id] = splitAnchor(url)
      // An id was reachable through every path of its page.
      const holder = path === '' ? page : this.pageAt(path)
      const paths = new Set([path || page.path, ...(holder ? pathsOf(holder) : [])])
      const homes = new Set<Wish | undefined>()
      return [...paths].flatMap((path) => {
        const home = this.owners.ownerOf(path)
        if (id === '' || (home && homes.has(home))) return []
        homes.add(home)
        return { id, path, home }
      })
    })
  }

  private pageAt(path: string): LockedPage | undefined {
    this.pagesByPath ??= new Map(
      this.lock.pages.flatMap((page) => pathsOf(page).map((each) => [pathKey(each), page])),
    )
    return this.pagesByPath.get(pathKey(path))
  }
}

/** What `assignIds` needs to know of each heading's past. */
export function historyOf(
  wish: Wish,
  legacies: readonly Legacy[],
  slug: (text: string) => string,
): IdHistory[] {
  const held = new Set(legacies.map(({ anchor }) => (anchor?.removed ? undefined : anchor?.id)))
  return wish.page.headings.map(({ text }, index) => {
    const { anchor, urls } = legacies[index + 1] as Legacy
    // `step-2` suits a second `Step`, but not a `Step 2` that was reworded so.
    const isSameName = anchor !== undefined && (anchor.text === text || slug(anchor.text) === slug(text))
    const id = isSameName && !(anchor.removed && held.has(anchor.id)) ? anchor.id : undefined
    const former = urls.filter(({ home }) => home === wish).map((url) => url.id)
    return { id, keep: 'fitting', former: former.sort(compareText) }
  })
}
