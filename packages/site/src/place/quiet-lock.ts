// A committed lock changes as little as it can, so that reviews are short and branches merge.
import { createHash } from 'node:crypto'
import { type Lock, type LockedAnchor, type LockedPage, pathsOf } from '../lock/format.ts'
import { compare, sharesMost } from '../match/similarity.ts'
import { TEXT } from '../match/thresholds.ts'
import { hashesOf, PRINT_SIZE } from '../read/fingerprint.ts'

const urlsOf = ({ id, was, removed }: LockedAnchor) => JSON.stringify([id, was, removed])

/** Whether the stored fingerprint would no longer find its section under another heading. */
function hasDrifted(stored: string, now: string): boolean {
  if (stored === now) return false
  const hashes = hashesOf(now)
  const isFindable = sharesMost(compare(hashesOf(stored), hashes, PRINT_SIZE))
  return !isFindable && (hashes.length >= TEXT.phrase || stored.length > now.length)
}

/** The entry as it is stored, with its drifted sections renewed, if none of its URLs has changed. */
function quietPage(stored: LockedPage, next: LockedPage): LockedPage {
  const headOf = ({ path, file, wanted, was, removed, built, bytes }: LockedPage) =>
    JSON.stringify([path, file, wanted, was, removed, built, bytes])
  const byUrls = new Map(next.anchors.map((anchor) => [urlsOf(anchor), anchor]))
  const pairs = stored.anchors.map((anchor) => [anchor, byUrls.get(urlsOf(anchor))] as const)
  const isSame =
    headOf(stored) === headOf(next) &&
    stored.anchors.length === next.anchors.length &&
    new Set(pairs.flatMap(([, now]) => now ?? [])).size === next.anchors.length
  if (!isSame) return next
  return {
    ...stored,
    anchors: pairs.map(([anchor, now]) => (now && hasDrifted(anchor.print, now.print) ? now : anchor)),
  }
}

/**
 * `next`, as close to the stored lock as it can be. A page keeps its place in the file when it is renamed. A new one
 * goes where the hash of its path says: in sorted order, two branches that each add a post would add the same line.
 */
export function quietLock(stored: Lock | undefined, next: Lock): Lock {
  if (!stored || stored.pages.length === 0) return next
  const places = new Map(stored.pages.map(({ path }, index) => [path, index]))
  const kept: (LockedPage | undefined)[] = []
  const added: LockedPage[][] = []
  const isAtHome = (page: LockedPage) => places.has(page.path)
  for (const page of [...next.pages.filter(isAtHome), ...next.pages.filter((each) => !isAtHome(each))]) {
    const index = pathsOf(page)
      .map((path) => places.get(path))
      .find((each) => each !== undefined && !kept[each])
    if (index !== undefined) kept[index] = quietPage(stored.pages[index] as LockedPage, page)
    else {
      const gap = createHash('sha256').update(page.path).digest().readUInt32BE() % (stored.pages.length + 1)
      added[gap] ??= []
      added[gap].push(page)
    }
  }
  const pages = [...stored.pages, undefined].flatMap((_, index) =>
    [...(added[index] ?? []), kept[index] ?? []].flat(),
  )
  return { ...next, pages }
}
