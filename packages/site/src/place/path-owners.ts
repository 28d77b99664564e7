import type { Lock, LockedPage } from '../lock/format.ts'
import { type Problem, warning } from '../problems/problems.ts'
import type { LivePage } from '../read/outline.ts'
import { pathKey, servedKey } from '../urls/paths.ts'

/**
 * Which page each path leads to: the live page there, else the page whose front matter claims it, else the
 * page that had it last. A redirect points at a page, never at a path, so it cannot chain or loop.
 */
export class PathOwners {
  readonly redirects: Map<string, { from: string; page: LivePage; isLocked: boolean }> = new Map()
  readonly #problems: Problem[] = []
  readonly #placements: ReadonlyMap<LivePage, { path: string }>
  readonly #live = new Map<string, LivePage>()
  /** The live pages by `servedKey`, which also finds them at the other paths where some host serves them. */
  readonly #served = new Map<string, LivePage>()
  /** Front matter claims of another spelling of the page's own path. One holds only if the lock has that spelling. */
  readonly #respelled = new Map<string, { page: LivePage; problem: Problem }>()

  readonly #overruled = new Set<string>()

  constructor(published: readonly LivePage[], placements: ReadonlyMap<LivePage, { path: string }>) {
    this.#placements = placements
    for (const page of published) {
      this.#live.set(pathKey(this.pathOf(page)), page)
      this.#served.set(servedKey(this.pathOf(page)), page)
    }
    for (const page of published) this.#addClaims(page)
  }

  get problems(): Problem[] {
    const refused = [...this.#respelled].filter(([key]) => !this.redirects.has(key))
    return [...this.#problems, ...refused.map(([, { problem }]) => problem)]
  }

  pathOf(page: LivePage): string {
    return (this.#placements.get(page) ?? page).path
  }

  isLive(path: string): boolean {
    return this.#liveAt(path) !== undefined
  }

  ownerOf(path: string): LivePage | undefined {
    return this.#liveAt(path) ?? this.redirects.get(pathKey(path))?.page
  }

  /** Gives an old path to a page, or to none, whatever the lock says of it. */
  overrule(from: string, page: LivePage | undefined): void {
    this.#overruled.add(pathKey(from))
    const redirect = page && this.#add(from, page)
    if (redirect) redirect.isLocked = true
  }

  /** Gives a path that leads nowhere yet to a page. The lock does not record it, since the page was never there. */
  addUnlessTaken(from: string, page: LivePage): void {
    if (!this.ownerOf(from) && !this.isOverruled(from)) this.#add(from, page)
  }

  isOverruled(path: string): boolean {
    return this.#overruled.size > 0 && this.#overruled.has(pathKey(path))
  }

  /** `successors` says which live page each locked one has become. */
  addLock({ pages }: Lock, successors: ReadonlyMap<LockedPage, LivePage>): void {
    const add = (from: string, successor: LivePage | undefined) => {
      if (this.isOverruled(from)) return
      const page = this.#respelled.get(pathKey(from))?.page ?? successor
      const known = this.redirects.get(pathKey(from)) ?? (page && this.#add(from, page))
      if (known) known.isLocked = true
    }
    for (const old of pages) {
      const page = successors.get(old)
      if (!page || this.pathOf(page) !== old.path) add(old.path, page)
    }
    for (const old of pages) for (const from of old.was ?? []) add(from, successors.get(old))
  }

  #liveAt(path: string): LivePage | undefined {
    return this.#live.get(pathKey(path)) ?? this.#served.get(servedKey(path))
  }

  /** Adds a redirect. Another spelling of a live page's path may only lead to that same page. */
  #add(from: string, page: LivePage) {
    const key = pathKey(from)
    const live = this.#liveAt(from)
    if (live && (live !== page || pathKey(this.pathOf(page)) === key)) return undefined
    const redirect = { from, page, isLocked: false }
    this.redirects.set(key, redirect)
    return redirect
  }

  #addClaims(page: LivePage): void {
    for (const { from, origin, place } of page.claims) {
      const owner = this.ownerOf(from) ?? page
      if (owner !== page) {
        const message = `${origin}, \`${from}\` already leads to \`${owner.file ?? owner.path}\`. Remove it from one of them.`
        this.#problems.push(warning('invalid-redirect', place, message))
      } else if (!this.isLive(from)) this.#add(from, page)
      else if (pathKey(from) !== pathKey(this.pathOf(page))) {
        const message = `${origin}, \`${from}\` gets no redirect: many hosts serve this very page there, and would loop. Remove it, and if your host does not, give it a rule of your own.`
        this.#respelled.set(pathKey(from), { page, problem: warning('invalid-redirect', place, message) })
      }
    }
  }
}
