// What became of each URL between two locks.

import { compareText } from '../lists/collections.ts'
import {
  anchorUrls,
  type Correction,
  type Lock,
  type LockedAnchor,
  type LockedPage,
  pathsOf,
} from '../lock/format.ts'
import { isGone, type Target, UrlIndex, urlOf } from '../lock/url-index.ts'
import { anchorKey, isExternal, joinAnchor, pathKey, splitAnchor } from '../urls/paths.ts'
import { isSamePage, pageEvidence, sectionEvidence } from './evidence.ts'

export interface UrlChange {
  /** A path, or `/path#id`. */
  url: string
  /** `removed` stays on record, `forgotten` was given up, and `erased` is gone from the site and the lock. */
  kind: 'new' | 'redirected' | 'removed' | 'forgotten' | 'erased'
  /** For `redirected`: where it leads, and why. */
  to?: string
  evidence?: string
}

/** The evidence for what an author asked for. All other evidence is that of a guess. */
export const STATED = { forward: 'set by `forward`', claim: 'named as an alias' } as const

const signatureOf = ({ path, was, removed, anchors }: LockedPage) =>
  JSON.stringify([path, was, removed, anchors.map(({ id, was, removed }) => [id, was, removed])])

/** The pages of a lock whose URLs differ in the other lock. */
function differing(lock: Lock, other: Lock): LockedPage[] {
  const same = new Map(other.pages.map((page) => [page.path, page]))
  return lock.pages.filter((page) => {
    const twin = same.get(page.path)
    return !twin || signatureOf(twin) !== signatureOf(page)
  })
}

function urlsOf(page: LockedPage): [url: string, target: Target][] {
  const anchors = page.anchors.flatMap((anchor) =>
    anchorUrls(anchor).map((url): [string, Target] => [
      url.startsWith('#') ? page.path + url : url,
      { page, anchor },
    ]),
  )
  return [...pathsOf(page).map((url): [string, Target] => [url, { page }]), ...anchors]
}

const recordOf = ({ id, text }: LockedAnchor) => `${id}\n${text}`

/** Follows one URL after another from one lock to the next. */
class Comparison {
  readonly before: UrlIndex
  /** The corrections that hold, by the `anchorKey` of their old URL. */
  readonly corrections: Map<string, Correction>
  /** The pages and sections that an old URL has led to so far. */
  readonly reached: Set<LockedPage | LockedAnchor> = new Set()
  readonly #after: UrlIndex
  readonly #claimed: ReadonlySet<string>
  /** A removed section stays with its page's text, which may have gone elsewhere than the page's path. */
  readonly #onRecord: ReadonlySet<string>

  constructor(before: Lock, after: Lock, claimed: ReadonlySet<string>) {
    this.before = new UrlIndex(before)
    this.#after = new UrlIndex(after)
    this.#claimed = claimed
    this.#onRecord = new Set(
      after.pages.flatMap(({ anchors }) => anchors.filter(({ removed }) => removed).map(recordOf)),
    )
    const holding = after.corrections?.filter(({ overtaken }) => !overtaken) ?? []
    this.corrections = new Map(holding.map((each) => [anchorKey(each.from), each]))
  }

  /** Says what became of a URL. It gives undefined if the URL leads where it did before. */
  follow(url: string, old: Target): UrlChange | undefined {
    const [path, id] = splitAnchor(url)
    const [home, now] = [this.#after.find(path)?.page, this.#after.find(url)]
    const correction =
      this.corrections.get(anchorKey(url)) ??
      (home && this.corrections.get(anchorKey(joinAnchor(home.path, id))))
    if (now && !isGone(now)) {
      this.reached.add(now.anchor ?? now.page)
      // An anchor that keeps its id, or stays an alias of the same one, goes where its page goes.
      const isAlias = url.startsWith(`${old.page.path}#`) && !isGone(old) && now.anchor?.id === old.anchor?.id
      const followsPage = id !== '' && now.page === home && (now.anchor?.id === id || isAlias)
      const to = urlOf(now)
      if (anchorKey(to) === anchorKey(url)) return isGone(old) ? { url, kind: 'new' } : undefined
      if (followsPage || (!isGone(old) && anchorKey(to) === anchorKey(urlOf(old)))) return undefined
      return {
        url,
        kind: 'redirected',
        to,
        evidence: correction ? STATED.forward : this.#evidence(url, old, now),
      }
    }
    if (correction && correction.to === undefined) return { url, kind: 'forgotten' }
    if (correction?.to && isExternal(correction.to))
      return { url, kind: 'redirected', to: correction.to, evidence: STATED.forward }
    // The anchors of a page that is gone are not listed beside it.
    const isPageGone = home ? home.removed : this.before.find(path)
    if (id !== '' && (isPageGone || this.corrections.has(pathKey(path)))) return undefined
    const isKept = now || correction || (old.anchor && this.#onRecord.has(recordOf(old.anchor)))
    // A section that had moved is lost with the page that it moved to.
    const places = old.anchor ? [url, urlOf(old)] : [url]
    if (!isKept && !places.some((each) => this.#hasChangedHands(each, old))) return { url, kind: 'erased' }
    return isGone(old) ? undefined : { url, kind: 'removed' }
  }

  #evidence(url: string, old: Target, now: Target): string {
    if (old.anchor && now.anchor) return sectionEvidence(old.anchor, now.anchor)
    return this.#claimed.has(pathKey(url)) ? STATED.claim : pageEvidence(old.page, now.page)
  }

  /** Whether another page now has the URL's path. The lock then drops the URL, which is no erasure. */
  #hasChangedHands(url: string, { page: old }: Target): boolean {
    const [path, id] = splitAnchor(url)
    const home = this.#after.find(path)?.page
    if (id === '' || !home) return this.#after.isServed(path)
    const holder = this.before.find(path)?.page
    const hasMovedIn = pathsOf(home).some((each) => (this.before.find(each)?.page ?? old) !== holder)
    return hasMovedIn || !isSamePage(holder ?? old, home)
  }
}

/** `claimed` has the `pathKey` of each path that a page names as its alias. */
export function compareLocks(before: Lock, after: Lock, claimed: ReadonlySet<string>): UrlChange[] {
  const comparison = new Comparison(before, after, claimed)
  const changes = new Map<string, UrlChange>()
  for (const page of differing(before, after)) {
    for (const [url, target] of urlsOf(page)) {
      const change = comparison.follow(url, target)
      if (change) changes.set(url, change)
    }
  }

  const isNew = (url: string, entry: LockedPage | LockedAnchor) =>
    !entry.removed && !comparison.reached.has(entry) && !comparison.before.find(url)
  for (const page of differing(after, before).filter(({ removed }) => !removed)) {
    const anchors = page.anchors.filter(
      (anchor) => anchor.id !== '' && isNew(urlOf({ page, anchor }), anchor),
    )
    const urls = isNew(page.path, page) ? [page.path] : anchors.map((anchor) => urlOf({ page, anchor }))
    for (const url of urls) changes.set(url, { url, kind: 'new' })
  }
  // `forward` can name an old URL that no lock ever had.
  const earlier = new Map(before.corrections?.map(({ from, to }) => [from, to]))
  for (const { from, to } of comparison.corrections.values()) {
    const isKnown = earlier.has(from) || comparison.before.find(from)
    if (to !== undefined && (!isKnown || (isExternal(to) && earlier.get(from) !== to)))
      changes.set(from, { url: from, kind: 'redirected', to, evidence: STATED.forward })
  }
  return [...changes.values()].sort((a, b) => compareText(a.url, b.url))
}
