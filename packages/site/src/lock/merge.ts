// Merges two locks of one site. The first says where each URL leads, and the second adds the URLs that the first lacks.
import { hashesOf } from '../read/fingerprint.ts'
import { anchorKey, pathKey, splitAnchor } from '../urls/paths.ts'
import {
  anchorUrls,
  type Correction,
  type Lock,
  type LockedAnchor,
  type LockedPage,
  pathsOf,
} from './format.ts'

interface Merge {
  /** The second lock may be far behind the first, so a section that only it has is taken to be gone. */
  isOlder: boolean
  /** The first lock's URLs that lead to a section on another page. */
  moved: ReadonlySet<string>
}

const orNone = (urls: string[]) => (urls.length === 0 ? undefined : urls)

/** Ids and headings pass from one section to another over time, so the text has to agree too. */
function isSameSection(a: LockedAnchor | undefined, b: LockedAnchor): boolean {
  const urls = anchorUrls(b)
  if (!a || (a.text !== b.text && !anchorUrls(a).some((url) => urls.includes(url)))) return false
  const hashes = hashesOf(b.print)
  return a.print === b.print || hashesOf(a.print).some((hash) => hashes.includes(hash))
}

function mergeAnchors(ours: LockedPage, theirs: LockedPage, { isOlder, moved }: Merge): LockedAnchor[] {
  const anchors = [...ours.anchors]
  const own = new Set(anchors.flatMap(anchorUrls))
  const paths = [ours, theirs].flatMap(pathsOf).map(pathKey)
  const isKnown = (url: string) => {
    const [path, id] = splitAnchor(url)
    return own.has(url) || (path === '' ? paths : [pathKey(path)]).some((each) => moved.has(`${each}#${id}`))
  }
  for (const [place, anchor] of theirs.anchors.entries()) {
    const unknown = anchorUrls(anchor).filter((url) => !isKnown(url))
    if (unknown.length === 0) continue
    // Of two equal sections, the one in the same place is meant.
    const index = isSameSection(anchors[place], anchor)
      ? place
      : anchors.findIndex((each) => isSameSection(each, anchor))
    const partner = anchors[index]
    if (partner) anchors[index] = { ...partner, was: [...(partner.was ?? []), ...unknown] }
    else {
      // If its text is still on the site, the matcher finds it.
      const was = unknown.filter((url) => url !== `#${anchor.id}`)
      const id = was.length < unknown.length ? anchor.id : ''
      anchors.push({ ...anchor, id, was: orNone(was), removed: isOlder || anchor.removed })
    }
  }
  return anchors
}

/** The latest correction of each URL. If both locks have the same one, and it has ended in either, it has ended. */
export function mergeCorrections(ours: Lock, theirs: Lock): Correction[] {
  const latest = new Map<string, Correction>()
  for (const correction of [ours, theirs].flatMap(({ corrections = [] }) => corrections)) {
    const key = anchorKey(correction.from)
    const known = latest.get(key)
    const lead = known ? Date.parse(correction.at) - Date.parse(known.at) : 1
    if (lead > 0 || (lead === 0 && correction.overtaken)) latest.set(key, correction)
  }
  return [...latest.values()]
}

/** A lock with every URL of both. Matching it with the site then settles which are live. */
export function mergeLocks(first: Lock, second: Lock, { isOlder = false } = {}): Lock {
  const pages = [...first.pages]
  const byPath = new Map<string, number>()
  const byFile = new Map<string | undefined, number>()
  const moved = new Set<string>()
  for (const [index, page] of pages.entries()) {
    for (const path of pathsOf(page)) byPath.set(pathKey(path), index)
    if (page.file && !(page.removed && (isOlder || byFile.has(page.file)))) byFile.set(page.file, index)
    for (const [path, id] of page.anchors.flatMap(({ was = [] }) => was.map(splitAnchor)))
      if (path !== '') moved.add(`${pathKey(path)}#${id}`)
  }
  for (const theirs of second.pages) {
    const paths = pathsOf(theirs)
    const atPath = paths.map((path) => byPath.get(pathKey(path))).find((each) => each !== undefined)
    // Over a long time, a file's name may have passed to another page.
    const index = isOlder ? (atPath ?? byFile.get(theirs.file)) : (byFile.get(theirs.file) ?? atPath)
    const ours = pages[index ?? -1]
    if (index === undefined || !ours) {
      pages.push(theirs)
      continue
    }
    // The public copy has no headings of a removed page.
    const lacksHeadings = isOlder && ours.removed && theirs.removed
    pages[index] = {
      ...ours,
      was: orNone([...(ours.was ?? []), ...paths.filter((path) => !byPath.has(pathKey(path)))]),
      removed: isOlder ? ours.removed : ours.removed && theirs.removed,
      anchors: lacksHeadings ? theirs.anchors : mergeAnchors(ours, theirs, { isOlder, moved }),
    }
  }
  return { pages, corrections: mergeCorrections(first, second) }
}
