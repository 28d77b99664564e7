import type { Lock, LockedPage } from '../lock/format.ts'
import { collisionKey, pathKey } from '../paths.ts'
import { type Problem, warning } from '../problems.ts'
import type { LivePage } from '../read/outline.ts'

/**
 * Which page each path leads to: the live page there, else the page whose front matter claims it, else the
 * page that had it last. A redirect points at a page, never at a path, so it cannot chain or loop.
 */
export class PathOwners {
  readonly redirects: Map<string, { from: string; page: LivePage; isLocked: boolean }> = new Map()
  readonly problems: Problem[] = []
  readonly #placements: ReadonlyMap<LivePage, { path: string }>
  readonly #live = new Map<string, LivePage>()

  constructor(published: readonly LivePage[], placements: ReadonlyMap<LivePage, { path: string }>) {
    this.#placements = placements
    for (const page of published) this.#live.set(collisionKey(this.pathOf(page)), page)
    for (const page of published) this.#addClaims(page)
  }

  pathOf(page: LivePage): string {
    return (this.#placements.get(page) ?? page).path
  }

  isLive(path: string): boolean {
    return this.#live.has(collisionKey(path))
  }

  ownerOf(path: string): LivePage | undefined {
    return this.#live.get(collisionKey(path)) ?? this.redirects.get(pathKey(path))?.page
  }

  /** `successors` says which live page each locked one has become. */
  addLock({ pages }: Lock, successors: ReadonlyMap<LockedPage, LivePage>): void {
    const add = (from: string, page: LivePage | undefined) => {
      const known = this.redirects.get(pathKey(from)) ?? (page && this.#add(from, page))
      if (known) known.isLocked = true
    }
    for (const old of pages) {
      const page = successors.get(old)
      if (!page || this.pathOf(page) !== old.path) add(old.path, page)
    }
    for (const old of pages) for (const from of old.was ?? []) add(from, successors.get(old))
  }

  /** A path in another case than a live page's can redirect to that page alone. */
  #add(from: string, page: LivePage) {
    const key = pathKey(from)
    const live = this.#live.get(collisionKey(from))
    if (live && (live !== page || pathKey(this.pathOf(page)) === key)) return undefined
    const redirect = { from, page, isLocked: false }
    this.redirects.set(key, redirect)
    return redirect
  }

  #addClaims(page: LivePage): void {
    for (const { from, origin, place } of page.claims) {
      const owner = this.ownerOf(from) ?? page
      if (owner === page) this.#add(from, page)
      else {
        const message = `${origin}, \`${from}\` already leads to \`${owner.file ?? owner.path}\`. Remove it from one of them.`
        this.problems.push(warning('invalid-redirect', place, message))
      }
    }
  }
}
