import { remember } from '../lists/collections.ts'
import { joinAnchor, pathKey, servedKey, splitAnchor } from '../urls/paths.ts'
import { anchorUrls, type Lock, type LockedAnchor, type LockedPage, pathsOf } from './format.ts'

/** A page of a lock, or a section of it. */
export interface Target {
  page: LockedPage
  anchor?: LockedAnchor | undefined
}

export const isGone = ({ page, anchor }: Target): boolean => Boolean(page.removed || anchor?.removed)
export const urlOf = ({ page, anchor }: Target): string => joinAnchor(page.path, anchor?.id ?? '')

/** URLs are asked for page by page, so the anchors of a few pages are enough to have at hand. */
const MOST_CACHED = 1000

/** Where a lock's URLs lead. */
export class UrlIndex {
  readonly #pages = new Map<string, LockedPage>()
  readonly #served = new Set<string>()
  readonly #moved = new Map<string, Target>()
  readonly #own = new Map<LockedPage, Map<string, LockedAnchor>>()

  constructor({ pages }: Lock) {
    for (const page of pages) {
      if (!page.removed) this.#served.add(servedKey(page.path))
      for (const path of pathsOf(page))
        if (!page.removed || !this.#pages.has(pathKey(path))) this.#pages.set(pathKey(path), page)
      for (const anchor of page.anchors) {
        for (const [path, id] of anchor.was?.map(splitAnchor) ?? [])
          if (path !== '') this.#moved.set(`${pathKey(path)}#${id}`, { page, anchor })
      }
    }
  }

  find(url: string): Target | undefined {
    const [path, id] = splitAnchor(url)
    const page = this.#pages.get(pathKey(path))
    if (id === '') return page && { page }
    const anchor = page && this.#anchorsOf(page).get(`#${id}`)
    const here = page && anchor && { page, anchor }
    const targets = [
      page && pathKey(page.path) === pathKey(path) ? here : undefined,
      this.#moved.get(`${pathKey(path)}#${id}`),
      here,
      page && this.#moved.get(`${pathKey(page.path)}#${id}`),
    ]
    return targets.find((target) => target && !isGone(target)) ?? targets.find(Boolean)
  }

  /** Whether some host serves a live page at this path, if only in another spelling. */
  isServed(path: string): boolean {
    return this.#served.has(servedKey(path))
  }

  #anchorsOf(page: LockedPage): Map<string, LockedAnchor> {
    if (this.#own.size > MOST_CACHED) this.#own.clear()
    return remember(this.#own, page, () => {
      // Later entries win: removed ones first, then aliases, then ids.
      const anchors = page.anchors.toSorted((a, b) => Number(!a.removed) - Number(!b.removed))
      return new Map(anchors.flatMap((anchor) => anchorUrls(anchor).map((url) => [url, anchor])))
    })
  }
}
