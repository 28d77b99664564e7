// The live site's copy says how things stand. The committed lock may be far behind it, or ahead, and adds only
// the URLs that the live site does not know.
import { hashesOf } from '../read/fingerprint.ts'
import { pathKey, splitAnchor } from '../urls/paths.ts'
import { type Lock, type LockedAnchor, type LockedPage, pathsOf } from './format.ts'
import { anchorUrls, mergeCorrections } from './merge.ts'

/** Ids and headings pass from one section to another over time, so the text has to agree too. */
function isSameSection(a: LockedAnchor, b: LockedAnchor): boolean {
  const urls = anchorUrls(b)
  if (a.text !== b.text && !anchorUrls(a).some((url) => urls.includes(url))) return false
  const hashes = hashesOf(b.print)
  return a.print === b.print || hashesOf(a.print).some((hash) => hashes.includes(hash))
}

function withUnknownAnchors(
  ours: LockedPage,
  theirs: LockedPage,
  elsewhere: ReadonlySet<string>,
): LockedAnchor[] {
  const anchors = [...ours.anchors]
  const own = new Set(anchors.flatMap(anchorUrls))
  const paths = [ours, theirs].flatMap(pathsOf).map(pathKey)
  const isKnown = (url: string) => {
    const [path, id] = splitAnchor(url)
    return (
      own.has(url) || (path === '' ? paths : [pathKey(path)]).some((each) => elsewhere.has(`${each}#${id}`))
    )
  }
  for (const anchor of theirs.anchors) {
    const unknown = anchorUrls(anchor).filter((url) => !isKnown(url))
    if (unknown.length === 0) continue
    const index = anchors.findIndex((other) => isSameSection(other, anchor))
    const partner = anchors[index]
    if (partner) anchors[index] = { ...partner, was: [...(partner.was ?? []), ...unknown] }
    else {
      // If its text is still on the site, it is found like any section that returns.
      const was = unknown.filter((url) => url !== `#${anchor.id}`)
      const id = was.length < unknown.length ? anchor.id : ''
      anchors.push({ ...anchor, id, was: was.length === 0 ? undefined : was, removed: true })
    }
  }
  return anchors
}

export function mergeWithLive(live: Lock, committed: Lock): Lock {
  const pages = [...live.pages]
  const byPath = new Map<string, number>()
  const byFile = new Map<string | undefined, number>()
  /** The old URLs that lead to a section on another page. */
  const elsewhere = new Set<string>()
  for (const [index, page] of pages.entries()) {
    for (const path of pathsOf(page)) byPath.set(pathKey(path), index)
    if (page.file && !page.removed) byFile.set(page.file, index)
    for (const [path, id] of page.anchors.flatMap(({ was = [] }) => was.map(splitAnchor)))
      if (path !== '') elsewhere.add(`${pathKey(path)}#${id}`)
  }
  for (const theirs of committed.pages) {
    const paths = pathsOf(theirs)
    const index =
      paths.map((path) => byPath.get(pathKey(path))).find((each) => each !== undefined) ??
      byFile.get(theirs.file)
    const ours = pages[index ?? -1]
    if (index === undefined || !ours) pages.push(theirs)
    else {
      const was = [...(ours.was ?? []), ...paths.filter((path) => !byPath.has(pathKey(path)))]
      // The public copy has no headings of a removed page.
      const anchors =
        ours.removed && theirs.removed ? theirs.anchors : withUnknownAnchors(ours, theirs, elsewhere)
      pages[index] = { ...ours, was: was.length === 0 ? undefined : was, anchors }
    }
  }
  return { pages, corrections: mergeCorrections(live, committed) }
}
