// What became of each URL between two locks.
import { compareText } from '../collections.ts'
import { type Lock, type LockedAnchor, type LockedPage, pathsOf } from '../lock/format.ts'
import { anchorUrls } from '../lock/merge.ts'
import { joinAnchor, pathKey, splitAnchor } from '../paths.ts'
import { pageEvidence, sectionEvidence } from './evidence.ts'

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

interface Place {
  page: LockedPage
  anchor?: LockedAnchor | undefined
}

const isGone = ({ page, anchor }: Place) => Boolean(page.removed || anchor?.removed)
const urlOf = ({ page, anchor }: Place) => joinAnchor(page.path, anchor?.id ?? '')

/** Where a lock's URLs lead. */
class UrlIndex {
  readonly #pages = new Map<string, LockedPage>()
  readonly #moved = new Map<string, Place>()
  readonly #own = new WeakMap<LockedPage, Map<string, LockedAnchor>>()

  constructor({ pages }: Lock) {
    for (const page of pages) {
      for (const path of pathsOf(page))
        if (!page.removed || !this.#pages.has(pathKey(path))) this.#pages.set(pathKey(path), page)
      for (const anchor of page.anchors) {
        for (const [path, id] of anchor.was?.map(splitAnchor) ?? [])
          if (path !== '') this.#moved.set(`${pathKey(path)}#${id}`, { page, anchor })
      }
    }
  }

  find(url: string): Place | undefined {
    const [path, id] = splitAnchor(url)
    const page = this.#pages.get(pathKey(path))
    if (id === '') return page && { page }
    const anchor = page && this.#anchorsOf(page).get(`#${id}`)
    const here = page && anchor && { page, anchor }
    const places = [
      page && pathKey(page.path) === pathKey(path) ? here : undefined,
      this.#moved.get(`${pathKey(path)}#${id}`),
      here,
      page && this.#moved.get(`${pathKey(page.path)}#${id}`),
    ]
    return places.find((place) => place && !isGone(place)) ?? places.find(Boolean)
  }

  #anchorsOf(page: LockedPage): Map<string, LockedAnchor> {
    const known = this.#own.get(page)
    if (known) return known
    // Later entries win: removed ones first, then aliases, then ids.
    const anchors = page.anchors.toSorted((a, b) => Number(!a.removed) - Number(!b.removed))
    const own = new Map(anchors.flatMap((anchor) => anchorUrls(anchor).map((url) => [url, anchor])))
    this.#own.set(page, own)
    return own
  }
}

const signatureOf = ({ path, was, removed, anchors }: LockedPage) =>
  JSON.stringify([path, was, removed, anchors.map(({ id, was, removed }) => [id, was, removed])])

function urlsOf(page: LockedPage): { url: string; place: Place }[] {
  const anchors = page.anchors.flatMap((anchor) =>
    anchorUrls(anchor).map((url) => ({
      url: url.startsWith('#') ? page.path + url : url,
      place: { page, anchor },
    })),
  )
  return [...pathsOf(page).map((url) => ({ url, place: { page } })), ...anchors]
}

/** `claimed` has the `pathKey` of each path that a page names as its alias. */
export function compareLocks(
  before: Lock,
  after: Lock,
  claimed: ReadonlySet<string> = new Set(),
): UrlChange[] {
  const differing = (lock: Lock, other: Lock) => {
    const same = new Map(other.pages.map((page) => [page.path, page]))
    return lock.pages.filter((page) => {
      const twin = same.get(page.path)
      return !twin || signatureOf(twin) !== signatureOf(page)
    })
  }
  const [was, is] = [new UrlIndex(before), new UrlIndex(after)]
  const keyOf = (url: string) => joinAnchor(pathKey(splitAnchor(url)[0]) || '/', splitAnchor(url)[1])
  const corrections = new Map(
    (after.corrections ?? []).flatMap((each) => (each.overtaken ? [] : [[keyOf(each.from), each] as const])),
  )
  const changes = new Map<string, UrlChange>()
  const reached = new Set<LockedPage | LockedAnchor>()

  const changeOf = (url: string, old: Place): UrlChange | undefined => {
    const [path, id] = splitAnchor(url)
    const home = is.find(path)?.page
    const now = is.find(url)
    const correction =
      corrections.get(keyOf(url)) ?? (home && corrections.get(keyOf(joinAnchor(home.path, id))))
    if (now && !isGone(now)) {
      reached.add(now.anchor ?? now.page)
      const to = urlOf(now)
      // An anchor that keeps its id, or stays an alias, goes where its page goes.
      const followsPage =
        id !== '' &&
        now.page === home &&
        (now.anchor?.id === id || (url.startsWith(`${old.page.path}#`) && now.anchor?.id === old.anchor?.id))
      if (!isGone(old) && (keyOf(to) === keyOf(urlOf(old)) || followsPage)) return undefined
      if (keyOf(to) === keyOf(url)) return isGone(old) ? { url, kind: 'new' } : undefined
      if (id !== '' && now.page === home && now.anchor?.id === id) return undefined
      const guess = () =>
        old.anchor && now.anchor ? sectionEvidence(old.anchor, now.anchor) : pageEvidence(old.page, now.page)
      const evidence = correction
        ? STATED.forward
        : id === '' && claimed.has(pathKey(path))
          ? STATED.claim
          : guess()
      return { url, kind: 'redirected', to, evidence }
    }
    if (correction && correction.to === undefined) return { url, kind: 'forgotten' }
    // The anchors of a page that is gone are not listed beside it.
    if (id !== '' && (home?.removed || (!home && was.find(path)) || corrections.has(keyOf(path))))
      return undefined
    // A page that moves in from elsewhere takes a path without its anchors.
    const isReplaced =
      id !== '' &&
      home !== undefined &&
      pathsOf(home).some((each) => (was.find(each)?.page ?? old.page) !== was.find(path)?.page)
    const hasMovedOut =
      id !== '' &&
      old.page.file !== undefined &&
      home?.file !== old.page.file &&
      after.pages.some(({ file }) => file === old.page.file)
    if (now || correction || isReplaced || hasMovedOut)
      return isGone(old) ? undefined : { url, kind: 'removed' }
    return { url, kind: 'erased' }
  }

  for (const { url, place } of differing(before, after).flatMap(urlsOf)) {
    const change = changeOf(url, place)
    if (change) changes.set(url, change)
  }
  for (const page of differing(after, before).filter(({ removed }) => !removed)) {
    const isNew = !was.find(page.path) && !reached.has(page)
    if (isNew) changes.set(page.path, { url: page.path, kind: 'new' })
    for (const anchor of isNew ? [] : page.anchors) {
      const url = urlOf({ page, anchor })
      if (anchor.id !== '' && !anchor.removed && !reached.has(anchor) && !was.find(url))
        changes.set(url, { url, kind: 'new' })
    }
  }
  for (const { from, to } of corrections.values()) {
    const isKnown = before.corrections?.some((each) => each.from === from) || was.find(from)
    if (to !== undefined && !isKnown)
      changes.set(from, { url: from, kind: 'redirected', to, evidence: STATED.forward })
  }
  return [...changes.values()].sort((a, b) => compareText(a.url, b.url))
}

export function isOnRecord(lock: Lock, url: string): boolean {
  return (
    new UrlIndex(lock).find(url) !== undefined || lock.corrections?.some(({ from }) => from === url) === true
  )
}
