import { correctionsOf } from '../lock/corrections.ts'
import { type Lock, type LockedPage, pathsOf } from '../lock/format.ts'
import type { LivePage } from '../read/outline.ts'
import { pathKey, splitAnchor } from '../urls/paths.ts'
import type { PathOwners } from './path-owners.ts'

/**
 * Lets `forward` and `forget` overrule what was guessed for a path. A target is looked up in the lock first, so it
 * is followed when it moves. `successors` gains the pages that had none and are forwarded.
 */
export function correctPaths(lock: Lock, successors: Map<LockedPage, LivePage>, owners: PathOwners): void {
  const corrections = correctionsOf(lock, 'path').filter(({ from }) => !owners.isLive(from))
  if (corrections.length === 0) return
  const entries = new Map(lock.pages.flatMap((page) => pathsOf(page).map((path) => [pathKey(path), page])))
  const targets = new Map(corrections.map(({ from, to }) => [pathKey(from), to]))
  const pageAt = (url: string | undefined, passed: readonly string[]): LivePage | undefined => {
    const key = url === undefined ? undefined : pathKey(splitAnchor(url)[0])
    if (key === undefined || passed.includes(key)) return undefined
    if (targets.has(key)) return pageAt(targets.get(key), [...passed, key])
    const entry = entries.get(key)
    const followed = entry && successors.get(entry)
    return (entry && pathKey(entry.path) === key && followed) || (owners.ownerOf(key) ?? followed)
  }
  const resolved = corrections.map(({ from, to }) => ({ from, page: pageAt(to, [pathKey(from)]) }))
  for (const { from, page } of resolved) {
    owners.overrule(from, page)
    const entry = entries.get(pathKey(from))
    if (page && entry && pathKey(entry.path) === pathKey(from) && !successors.has(entry))
      successors.set(entry, page)
  }
}
