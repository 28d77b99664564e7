// Applies what `forward` and `forget` have said of anchors. `correct-paths.ts` has applied what they said of paths.
import type { Correction } from '../lock/format.ts'
import type { LivePage } from '../read/outline.ts'
import { anchorKey, joinAnchor, pathKey, splitAnchor } from '../urls/paths.ts'
import { type ExternalForward, externalFinder } from './external-forwards.ts'
import type { MovedAnchor } from './moved-anchors.ts'
import { idsOn, type PageIds } from './page-ids.ts'
import type { UrlHistory } from './url-history.ts'

/** A live section. Its index is its place on the page, and 0 is the top. */
type Target = Pick<MovedAnchor, 'page' | 'index'>

/** The history of a site, with the two results that a correction changes. */
interface Anchors extends UrlHistory {
  ids: Map<LivePage, PageIds>
  moved: MovedAnchor[]
}

/** An anchor's URL under the present path of its page, which all of that page's old paths lead to. */
function currentUrl(url: string, { owners }: Anchors): string {
  const [path, id] = splitAnchor(url)
  const page = id === '' ? undefined : owners.ownerOf(path)
  return joinAnchor(page ? owners.pathOf(page) : path, id)
}

function isLive(url: string, { owners, ids }: Anchors): boolean {
  const [path, id] = splitAnchor(url)
  if (id === '') return owners.isLive(path)
  const page = owners.ownerOf(path)
  return page !== undefined && idsOn(ids.get(page) as PageIds).has(id)
}

/** The section that a URL names. The lock is asked first, so that a target is followed when it moves. */
function sectionAt(url: string, { owners, oldUrls, ids, moved }: Anchors): Target | undefined {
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
  const paths = [path, page ? owners.pathOf(page) : path]
  return moved.find(({ from }) => paths.some((each) => anchorKey(from) === joinAnchor(pathKey(each), id)))
}

function targetOf(from: string, to: string, anchors: Anchors): Target | undefined {
  const section = sectionAt(to, anchors)
  // An old path already leads to a page. Only a section on that page can be its target.
  const page = from.includes('#') ? undefined : anchors.owners.ownerOf(from)
  if (!page || section?.page === page) return section
  const isMissingSection = !section && to.includes('#')
  return isMissingSection ? undefined : { page, index: 0 }
}

/**
 * Makes an old URL lead to a section: as an alias if it is on that section's page, and else as a moved anchor.
 * `places` has the index in `moved` of each anchor that was guessed.
 */
function forward(from: string, { page, index }: Target, anchors: Anchors, places: Map<string, number>): void {
  const { owners, ids, moved } = anchors
  const [path, id] = splitAnchor(from)
  const isOnPage = owners.ownerOf(path) === page
  if (id === '') {
    // The path redirects to the page already, and its redirect page takes the reader on to the section.
    if (isOnPage && index > 0) moved.push({ from, page, index })
  } else if (!isOnPage) {
    const source = currentUrl(from, anchors)
    moved[places.get(anchorKey(source)) ?? moved.length] = { from: source, page, index }
  } else if (index > 0) {
    // The ids of a page may be cached, so they are replaced and not changed.
    const own = ids.get(page) as PageIds
    const headings = own.headings.map((heading, i) =>
      i === index - 1 ? { ...heading, aliases: [...heading.aliases, id].sort() } : heading,
    )
    ids.set(page, { ...own, headings })
  }
}

/**
 * Adds the anchors that `forward` asks for to `ids` and `moved`. Gives the corrections for the next lock, each with the
 * present URL of its target or marked as ended. `unmet` has the forwards whose target does not exist.
 */
export function correctAnchors(anchors: Anchors): {
  corrections: Correction[]
  unmet: Correction[]
  external: ExternalForward[]
} {
  const { lock, owners, ids, moved } = anchors
  const unmet: Correction[] = []
  const external: ExternalForward[] = []
  const corrected = new Set<string>()
  const movedAway = new Map(moved.map(({ from }, index) => [anchorKey(from), index]))
  const findExternal = externalFinder(lock.corrections ?? [], (url) => isLive(url, anchors))

  const apply = (correction: Correction): Correction => {
    const { from, to, overtaken } = correction
    const key = anchorKey(currentUrl(from, anchors))
    const ended = { ...correction, overtaken: true } as const
    // Two corrections may name one anchor by different paths of its page. The later one holds.
    if (overtaken || isLive(from, anchors) || corrected.has(key)) return ended
    corrected.add(key)
    // A forgotten anchor is in use again if another page, with a moved anchor of that id, has taken its path.
    if (to === undefined) return movedAway.has(key) ? ended : correction
    const url = findExternal(to)
    if (url !== undefined) {
      external.push({ from: currentUrl(from, anchors), to: url })
      return { ...correction, to: url }
    }
    const target = targetOf(from, to, anchors)
    if (!target) {
      unmet.push(correction)
      return correction
    }
    forward(from, target, anchors, movedAway)
    const id = ids.get(target.page)?.headings[target.index - 1]?.id ?? ''
    return { ...correction, to: joinAnchor(owners.pathOf(target.page), id) }
  }

  const latestFirst = (lock.corrections ?? []).toSorted((a, b) => Date.parse(b.at) - Date.parse(a.at))
  return { corrections: latestFirst.map(apply), unmet, external }
}
