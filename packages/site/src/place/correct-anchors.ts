import type { Correction } from '../lock/format.ts'
import type { LivePage } from '../read/outline.ts'
import { anchorKey, joinAnchor, pathKey, splitAnchor } from '../urls/paths.ts'
import type { MovedAnchor } from './moved-anchors.ts'
import { idsOn, type PageIds } from './page-ids.ts'
import type { UrlHistory } from './url-history.ts'

interface Target {
  page: LivePage
  /** The section's place on its page; 0 is the top. */
  index: number
}

interface Anchors {
  ids: Map<LivePage, PageIds>
  moved: MovedAnchor[]
}

/** The section that a URL names: as the lock knew it, so that it is followed when it moves, or else as it is now. */
function findTarget(
  url: string,
  { owners, oldUrls }: UrlHistory,
  { ids, moved }: Anchors,
): Target | undefined {
  const [path, id] = splitAnchor(url)
  const followed = oldUrls.sectionAt(path, id)
  if (followed) return followed
  const page = owners.ownerOf(path)
  if (page && id === '') return { page, index: 0 }
  const headings = (page && ids.get(page)?.headings) ?? []
  const index = page?.sections.findIndex(({ anchors = [] }, i) => {
    const heading = headings[i - 1]
    return heading?.id === id || heading?.aliases.includes(id) || anchors.includes(id)
  })
  if (page && index !== undefined && index >= 0) return { page, index }
  const keys = [path, page ? owners.pathOf(page) : path].map(pathKey)
  return moved.find(({ from }) => splitAnchor(from)[1] === id && keys.includes(pathKey(splitAnchor(from)[0])))
}

function forward(
  from: string,
  { page, index }: Target,
  { owners }: UrlHistory,
  { ids, moved }: Anchors,
): void {
  const [path, id] = splitAnchor(from)
  const home = owners.ownerOf(path)
  if (id === '') {
    // The path redirects to the page already. Its redirect page takes the reader on to the section.
    if (index > 0 && home === page) moved.push({ from, page, index })
  } else if (home === page && index > 0) {
    // The ids of a page may be cached, so they are replaced and not changed.
    const own = ids.get(page) as PageIds
    const headings = own.headings.map((heading, i) =>
      i === index - 1 ? { ...heading, aliases: [...heading.aliases, id].sort() } : heading,
    )
    ids.set(page, { ...own, headings })
  } else if (home !== page) {
    const source = joinAnchor(home ? owners.pathOf(home) : path, id)
    const guessed = moved.findIndex((each) => anchorKey(each.from) === anchorKey(source))
    moved[guessed < 0 ? moved.length : guessed] = { from: source, page, index }
  }
}

/**
 * Adds the anchors that `forward` asks for to `anchors`. Gives the corrections for the next lock: each with the
 * address that its target has now, or marked as overtaken if its old URL is live again. `unmet` has those whose
 * target is nowhere.
 */
export function correctAnchors(
  history: UrlHistory,
  anchors: Anchors,
): { corrections: Correction[]; unmet: Correction[] } {
  const { lock, owners } = history
  const unmet: Correction[] = []
  const isLive = (url: string) => {
    const [path, id] = splitAnchor(url)
    const home = owners.ownerOf(path)
    return id === ''
      ? owners.isLive(path)
      : home !== undefined && idsOn(anchors.ids.get(home) as PageIds).has(id)
  }
  const keyOf = (url: string) => {
    const [path, id] = splitAnchor(url)
    const home = id === '' ? undefined : owners.ownerOf(path)
    return anchorKey(joinAnchor(home ? owners.pathOf(home) : path, id))
  }
  // Two corrections may name one anchor by different paths of its page. The later is taken first, and holds.
  const said = new Set<string>()
  const isSaid = (url: string) => said.has(keyOf(url)) || !said.add(keyOf(url))
  // A page that takes over another's path takes over its moved anchors, and one may have an id that was given up.
  const sentOn = new Set(anchors.moved.map(({ from }) => anchorKey(from)))
  const corrections = (lock.corrections ?? [])
    .toSorted((a, b) => Date.parse(b.at) - Date.parse(a.at))
    .map((correction): Correction => {
      const { from, to, overtaken } = correction
      if (overtaken || isLive(from) || isSaid(from)) return { ...correction, overtaken: true }
      if (to === undefined) return sentOn.has(keyOf(from)) ? { ...correction, overtaken: true } : correction
      const page = from.includes('#') ? undefined : owners.ownerOf(from)
      const found = findTarget(to, history, anchors)
      // A path leads to the page that `correctPaths` found for it.
      const target = page && (found ? found.page !== page : !to.includes('#')) ? { page, index: 0 } : found
      if (!target) {
        unmet.push(correction)
        return correction
      }
      forward(from, target, history, anchors)
      const id = anchors.ids.get(target.page)?.headings[target.index - 1]?.id ?? ''
      return { ...correction, to: joinAnchor(owners.pathOf(target.page), id) }
    })
  return { corrections, unmet }
}
