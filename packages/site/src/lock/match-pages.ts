import { groupBy, remember } from '../collections.ts'
import { withoutExtension } from '../files/names.ts'
import type { Page } from '../pages/page.ts'
import { readClaims } from '../redirects/claims.ts'
import { pathKey } from '../routes/paths.ts'
import type { Wish } from '../routes/wishes.ts'
import { hashesOf, hashText } from './fingerprint.ts'
import type { Lock, LockedPage } from './format.ts'
import { boilerplateFinder, clearBest, compare, findAlike, type Likeness, type Sketch } from './likeness.ts'
import { Pairing } from './pairing.ts'

type Section = { text: string; print: string }

/** A locked page or a live one, in the terms that they are compared in. */
interface Version {
  file: string
  path: string
  sections: readonly Section[]
  sketch?: Sketch
  locked?: LockedPage
  wish?: Wish
}

const SKETCH_SIZE = 64
/** Overlap from which a page in the same place is the same page, whatever else has appeared. */
const EDITED = 0.3
const MARGIN = 0.1

const unchanged = new WeakMap<Page, LockedPage>()

/** Whether a page has the very sections that the lock knows. Most do, and they skip all matching. */
export function isUnchanged(locked: LockedPage, page: Page): boolean {
  if (unchanged.get(page) === locked) return true
  const before = locked.anchors.filter(({ removed }) => !removed)
  const now = sectionsOf(page)
  const isSame =
    before.length === now.length &&
    before.every(({ text, print }, i) => text === now[i]?.text && print === now[i]?.print)
  if (isSame) unchanged.set(page, locked)
  return isSame
}

/** The title with the text above the first heading, then each heading with the text below it. */
export function sectionsOf({ title = '', headings, prints }: Page): (Section & { depth: number })[] {
  return prints.map((print, index) => ({
    depth: headings[index - 1]?.depth ?? 0,
    text: headings[index - 1]?.text ?? title,
    print,
  }))
}

function sketchOfSections(sections: readonly Section[]): Sketch {
  const hashes = Int32Array.from(
    new Set(sections.flatMap(({ text, print }) => [...hashText(text), ...hashesOf(print)])),
  )
  return Array.from(hashes.sort().subarray(0, SKETCH_SIZE))
}

function sketchOf(version: Version): Sketch {
  version.sketch ??= sketchOfSections(version.sections)
  return version.sketch
}

const likeness = (a: Version, b: Version): Likeness => compare(sketchOf(a), sketchOf(b), SKETCH_SIZE)
const titleOf = ({ sections }: Version) => sections[0]?.text ?? ''
const contentOf = ({ sections }: Version) => sections.map(({ text, print }) => text + print).join('\n')

/** The last `count` parts of the file's name, where `guide/index.md` and `01-guide.mdx` are both `guide`. */
function nameOf({ file }: Version, count = 1): string {
  const stem = withoutExtension(file)
    .toLowerCase()
    .replace(/\/(?:index|readme)$/, '')
  return stem
    .replace(/(?<=^|\/)\d+[-_. ]+(?=\D)/g, '')
    .split('/')
    .slice(-count)
    .join('/')
}

/** Equal copies, as in translated or versioned docs, are told apart by the ends of their names. */
function pairIdentical(
  pairing: Pairing<Version>,
  accepts?: (lost: Version, fresh: Version) => boolean,
): void {
  pairing.byUniqueKey((version) => contentOf(version) || undefined, accepts)
  for (const count of [1, 2, 3, 4])
    pairing.byUniqueKey((version) => `${nameOf(version, count)}\n${contentOf(version)}`, accepts)
}

function* pageSketches(wishes: readonly Wish[]): Iterable<Sketch> {
  for (const { page } of wishes) yield sketchOfSections(sectionsOf(page))
}

/** Pages that were moved and edited. Each must be the other's clear best. */
function pairSimilar(pairing: Pairing<Version>, wishes: readonly Wish[]): void {
  if (!pairing.isOpen) return
  const alike = findAlike([...pairing.lost], pairing.fresh, sketchOf)
  let boilerplate: ReturnType<typeof boilerplateFinder> | undefined
  const hasOwnTextInCommon = (lost: Version, fresh: Version) => {
    boilerplate ??= boilerplateFinder([...pairing.lost, ...pairing.fresh].map(sketchOf), pageSketches(wishes))
    const { overlap, kept, shared } = compare(
      sketchOf(lost),
      sketchOf(fresh),
      SKETCH_SIZE,
      boilerplate(sketchOf(fresh)),
    )
    return shared >= 4 && (overlap >= 0.4 || kept >= 0.7)
  }

  const choices = [...alike].flatMap(([lost, candidates]) =>
    candidates.flatMap((fresh) => {
      const { overlap, kept } = likeness(lost, fresh)
      const signs = [
        nameOf(lost) === nameOf(fresh),
        nameOf(lost, 2) === nameOf(fresh, 2),
        titleOf(lost) !== '' && titleOf(lost) === titleOf(fresh),
      ]
      const names = signs.filter(Boolean).length
      const isLikely =
        (names > 0 && (overlap >= 0.25 || kept >= 0.6)) ||
        (overlap >= 0.15 && hasOwnTextInCommon(lost, fresh))
      return isLikely ? [{ lost, fresh, score: overlap + names * 1.5 * MARGIN }] : []
    }),
  )
  const byFresh = groupBy(choices, ({ fresh }) => fresh)
  for (const options of groupBy(choices, ({ lost }) => lost).values()) {
    const best = clearBest(options, MARGIN)
    if (best && best === clearBest(byFresh.get(best.fresh) ?? [], MARGIN)) pairing.pair(best.lost, best.fresh)
  }
}

/** The author says which page it was. */
function pairClaimed(pairing: Pairing<Version>): void {
  const byPath = new Map([...pairing.lost].map((lost) => [pathKey(lost.path), lost]))
  for (const fresh of pairing.fresh) {
    const claimed = fresh.wish
      ? readClaims(fresh.wish.page).claims.map(({ from }) => byPath.get(pathKey(from)))
      : []
    const lost = claimed.find((each) => each && pairing.lost.has(each))
    if (lost) pairing.pair(lost, fresh)
  }
}

const lockedVersions = new WeakMap<LockedPage, Version>()

function lockedVersion(locked: LockedPage): Version {
  const { file, path, anchors } = locked
  return remember(lockedVersions, locked, () => ({
    file,
    path,
    sections: anchors.filter(({ removed }) => !removed),
    locked,
  }))
}

/** Which entry of the lock each published page is. */
export function matchPages(lock: Lock, wishes: readonly Wish[]): Map<Wish, LockedPage> {
  const matches = new Map<Wish, LockedPage>()
  if (lock.pages.length === 0) return matches
  const lost = new Set(lock.pages)
  const byFile = groupBy(lock.pages, ({ file }) => file)
  const fresh: Version[] = []
  for (const wish of wishes) {
    const { page, path } = wish
    const locked = byFile.get(page.key)?.find((each) => lost.has(each) && isUnchanged(each, page))
    if (locked && lost.delete(locked)) matches.set(wish, locked)
    else fresh.push({ file: page.key, path, sections: sectionsOf(page), wish })
  }

  const pairing = new Pairing([...lost].map(lockedVersion), fresh, ({ locked }, { wish }) => {
    if (locked && wish) matches.set(wish, locked)
  })
  const places = [({ file }: Version) => file, ({ path }: Version) => pathKey(path)]
  const liveFiles = new Set(fresh.map(({ file }) => file))
  // A copy of a file that is still there is a new page, unless it took the place of another.
  pairIdentical(pairing, (before, now) => !liveFiles.has(before.file) || byFile.has(now.file))
  for (const place of places)
    pairing.byUniqueKey(place, (before, now) => likeness(before, now).overlap >= EDITED)
  pairIdentical(pairing)
  pairSimilar(pairing, wishes)
  for (const place of places) pairing.inOrder(place)
  pairClaimed(pairing)
  // A page that was rewritten as it moved.
  pairing.byUniqueKey(
    (version) => (titleOf(version) && `${nameOf(version)}\n${titleOf(version)}`) || undefined,
    (before, now) => !before.locked?.removed && likeness(before, now).shared > hashText(titleOf(now)).length,
  )
  return matches
}
