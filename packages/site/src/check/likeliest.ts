// Where a URL that is gone might best lead. The evidence was too weak to act on, so it is only suggested.
import { groupBy, only } from '../lists/collections.ts'
import type { LockedAnchor, LockedPage } from '../lock/format.ts'
import { nameOf } from '../match/names.ts'
import type { Plan } from '../place/plan.ts'
import type { LivePage } from '../read/outline.ts'
import { cleanPath, joinAnchor } from '../urls/paths.ts'

export interface Suggestion {
  url: string
  /** Something points to it. If not, it is only what stood above the URL that is gone. */
  isSuccessor: boolean
}

const folderOf = (path: string) => cleanPath(path).replace(/\/[^/]*$/, '')

/** What a page is called: its title, and the last part of its path. */
function namesOf(path: string, title = ''): string[] {
  const names = [title, cleanPath(path).replace(/.*\//, '')].filter(Boolean)
  return [...new Set(names.map((text) => nameOf({ text })))]
}

export class Likeliest {
  readonly #plan: Plan
  #byName: Map<string, { page: LivePage }[]> | undefined
  #newByFolder: Map<string, LivePage[]> | undefined

  constructor(plan: Plan) {
    this.#plan = plan
  }

  forPage(old: LockedPage): Suggestion | undefined {
    const { owners } = this.#plan
    const page = this.#withMostText(old) ?? this.#namesake(old) ?? this.#newNeighbour(old)
    if (page) return { url: owners.pathOf(page), isSuccessor: true }
    for (let path = cleanPath(old.path); path !== ''; ) {
      path = folderOf(path)
      const above = owners.ownerOf(`${path}/`)
      if (above) return { url: owners.pathOf(above), isSuccessor: false }
    }
    return undefined
  }

  /** `page` is where the anchor's page is now. */
  forAnchor(anchor: LockedAnchor, page: LivePage): Suggestion {
    const { matches, locked } = this.#plan
    const hint = matches.hints.get(anchor)
    if (hint?.page) return { url: this.#urlOf(hint.page, hint.index), isSuccessor: true }
    const anchors = locked.get(page)?.anchors ?? []
    const parent = anchors
      .slice(0, Math.max(anchors.indexOf(anchor), 0))
      .findLast(({ depth }) => depth < anchor.depth)
    const above = parent && matches.targets.get(parent)
    return { url: this.#urlOf(above?.page ?? page, above?.index ?? 0), isSuccessor: false }
  }

  #urlOf(page: LivePage, index: number): string {
    const { owners, ids } = this.#plan
    return joinAnchor(owners.pathOf(page), ids.get(page)?.headings[index - 1]?.id ?? '')
  }

  #withMostText({ anchors }: LockedPage): LivePage | undefined {
    const { targets, hints } = this.#plan.matches
    const parts = groupBy(anchors, (anchor) => (targets.get(anchor) ?? hints.get(anchor))?.page)
    const sizes = [...parts].map(([page, own]) => ({
      page,
      size: own.map(({ print }) => print).join().length,
    }))
    return sizes.sort((a, b) => b.size - a.size)[0]?.page
  }

  #namesake({ path, anchors }: LockedPage): LivePage | undefined {
    const { published, owners } = this.#plan
    this.#byName ??= groupBy(
      published.flatMap((page) =>
        namesOf(owners.pathOf(page), page.sections[0]?.text).map((name) => ({ name, page })),
      ),
      ({ name }) => name,
    )
    return namesOf(path, anchors[0]?.text)
      .map((name) => only(this.#byName?.get(name) ?? [])?.page)
      .find(Boolean)
  }

  /** The one page that came to its folder as it went. */
  #newNeighbour({ path }: LockedPage): LivePage | undefined {
    const { published, owners, locked } = this.#plan
    this.#newByFolder ??= groupBy(published, (page) =>
      locked.has(page) ? undefined : folderOf(owners.pathOf(page)),
    )
    return only(this.#newByFolder.get(folderOf(path)) ?? [])
  }
}
