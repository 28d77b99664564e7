import { addTo, remember } from '../lists/collections.ts'
import { pathKey, splitAnchor } from '../urls/paths.ts'
import { type Correction, type Lock, type LockedAnchor, pathsOf } from './format.ts'

/** The corrections that still hold, for paths or for anchors. */
export function correctionsOf({ corrections = [] }: Lock, kind: 'path' | 'anchor'): Correction[] {
  return corrections.filter(({ from, overtaken }) => !overtaken && from.includes('#') === (kind === 'anchor'))
}

function strip(lock: Lock, corrections: readonly Correction[]): Lock {
  const idsAt = new Map<string, string[]>()
  for (const [path, id] of corrections.map(({ from }) => splitAnchor(from))) addTo(idsAt, pathKey(path), id)
  // An id was reachable through every path of its page.
  for (const keys of lock.pages.map((page) => pathsOf(page).map(pathKey))) {
    const ids = keys.flatMap((key) => idsAt.get(key) ?? [])
    if (ids.length > 0) for (const key of keys) idsAt.set(key, ids)
  }
  const pages = lock.pages.map((page) => {
    const isCorrected = (url: string) => {
      const [path, id] = splitAnchor(url)
      return idsAt.get(pathKey(path || page.path))?.includes(id) === true
    }
    const isTouched = ({ id, was = [] }: LockedAnchor) => isCorrected(`#${id}`) || was.some(isCorrected)
    if (!page.anchors.some(isTouched)) return page
    const anchors = page.anchors.map((anchor) => {
      const was = anchor.was?.filter((url) => !isCorrected(url))
      return {
        ...anchor,
        id: isCorrected(`#${anchor.id}`) ? '' : anchor.id,
        was: was?.length ? was : undefined,
      }
    })
    return { ...page, anchors }
  })
  return { ...lock, pages }
}

const stripped = new WeakMap<Lock, Lock>()

/** Takes the anchors that were forwarded or forgotten out of a lock, so that the matcher makes no guess for them. */
export function withoutCorrectedAnchors(lock: Lock): Lock {
  const corrections = correctionsOf(lock, 'anchor')
  return corrections.length === 0 ? lock : remember(stripped, lock, () => strip(lock, corrections))
}
