import type { Lock, LockedPage } from '../lock/format.ts'
import type { Problem } from '../problems.ts'
import type { Placement } from '../routes/collisions.ts'
import { collisionKey, pathKey } from '../routes/paths.ts'
import type { Wish } from '../routes/wishes.ts'
import { readClaims, refusal } from './claims.ts'

export function pathsOf({ path, was = [] }: LockedPage): string[] {
  return [path, ...was]
}

/**
 * Which page each path leads to: the live page there, else the page whose front matter claims it, else the
 * page that had it last. A redirect points at a page, never at a path, so it cannot chain or loop.
 */
export class PathOwners {
  readonly redirects: Map<string, { from: string; wish: Wish; isLocked: boolean }> = new Map()
  readonly problems: Problem[] = []
  private readonly placements: ReadonlyMap<Wish, Placement>
  private readonly live = new Map<string, Wish>()

  constructor(published: readonly Wish[], placements: ReadonlyMap<Wish, Placement>) {
    this.placements = placements
    for (const wish of published) {
      const path = this.pathOf(wish)
      this.live.set(path === wish.path ? wish.collisionKey : collisionKey(path), wish)
    }
    for (const wish of published) this.addClaims(wish)
  }

  pathOf(wish: Wish): string {
    return (this.placements.get(wish) ?? wish).path
  }

  isLive(path: string): boolean {
    return this.live.has(collisionKey(path))
  }

  ownerOf(path: string): Wish | undefined {
    return this.live.get(collisionKey(path)) ?? this.redirects.get(pathKey(path))?.wish
  }

  /** `successors` says which live page each locked one has become. */
  addLock({ pages }: Lock, successors: ReadonlyMap<LockedPage, Wish>): void {
    const add = (from: string, wish: Wish | undefined) => {
      const known = this.redirects.get(pathKey(from)) ?? (wish && this.add(from, wish))
      if (known) known.isLocked = true
    }
    for (const page of pages) {
      const wish = successors.get(page)
      if (!wish || this.pathOf(wish) !== page.path) add(page.path, wish)
    }
    for (const page of pages) for (const from of page.was ?? []) add(from, successors.get(page))
  }

  /** A path in another case than a live page's can redirect to that page alone. */
  private add(from: string, wish: Wish) {
    const key = pathKey(from)
    const live = this.live.get(collisionKey(from))
    if (live && (live !== wish || pathKey(this.pathOf(wish)) === key)) return undefined
    const redirect = { from, wish, isLocked: false }
    this.redirects.set(key, redirect)
    return redirect
  }

  private addClaims(wish: Wish): void {
    const { claims, problems } = readClaims(wish.page)
    this.problems.push(...problems)
    for (const { from, key } of claims) {
      const owner = this.ownerOf(from) ?? wish
      if (owner === wish) this.add(from, wish)
      else
        this.problems.push(
          refusal(
            wish.page,
            key,
            `\`${from}\` already leads to \`${owner.page.file}\`. Remove it from one of them.`,
          ),
        )
    }
  }
}
