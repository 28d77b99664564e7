// Where a folder is served is no part of a page's identity. A lock holds whole paths, so they move with the base.
import { cleanPath, isUnder, splitAnchor } from '../urls/paths.ts'
import { type Lock, type LockedPage, pathsOf } from './format.ts'

/** Each base that all of these paths are below, the root first. */
function basesOf(paths: readonly string[]): string[] {
  const parts = (paths[0] ?? '').split('/')
  const starts = parts.map((_, index) => parts.slice(0, index + 1).join('/'))
  return starts.filter((start) => !start.endsWith('/') && paths.every((path) => isUnder(start, path)))
}

/** The base that a lock was made with: the one under which the folder has most of the lock's pages. */
function formerBase({ pages }: Lock, base: string, paths: readonly string[]): string {
  const locked = pages.flatMap(({ path, removed }) => (removed ? [] : path))
  const names = new Set(paths.map((path) => cleanPath(path.slice(base.length))))
  const bases = basesOf(locked)
  if (locked.length === 0 || (bases.length === 1 && base === '')) return base
  const foundUnder = (start: string) =>
    locked.filter((path) => names.has(cleanPath(path.slice(start.length)))).length
  // The present base counts double, so that only a clear change is taken for one.
  const scores = bases.map((start) => ({ start, score: foundUnder(start) * (start === base ? 2 : 1) }))
  return (
    scores.sort((a, b) => b.score - a.score || Number(b.start === base) - Number(a.start === base))[0]
      ?.start ?? base
  )
}

/**
 * The lock as if the folder, whose pages are at `paths`, had always been served at `base`. The site may really have
 * moved, so a former path also stays an old path where `canRedirect` says that something can answer for it.
 */
export function rebaseLock(
  lock: Lock,
  base: string,
  paths: readonly string[],
  canRedirect: (path: string) => boolean,
): Lock {
  const former = formerBase(lock, base, paths)
  if (former === base) return lock
  const move = (url: string) =>
    url.startsWith('/') && isUnder(former, splitAnchor(url)[0]) ? base + url.slice(former.length) || '/' : url
  const movePage = (page: LockedPage): LockedPage => {
    // A base that comes back finds its own paths among the old ones, and they must not be moved again.
    const returned = new Set(pathsOf(page).flatMap((each) => (move(each) === each ? [] : move(each))))
    const own = pathsOf(page).filter((path) => !returned.has(path))
    const path = move(page.path)
    const was = [...new Set([...own.map(move), ...own.filter(canRedirect)])].filter((each) => each !== path)
    return {
      ...page,
      path,
      was: was.length === 0 ? undefined : was,
      anchors: page.anchors.map((anchor) => ({ ...anchor, was: anchor.was?.map(move) })),
    }
  }
  return {
    ...lock,
    pages: lock.pages.map(movePage),
    corrections: lock.corrections?.map((each) => ({
      ...each,
      from: move(each.from),
      to: each.to && move(each.to),
    })),
  }
}
