import { groupBy, remember } from '../lists/collections.ts'
import { Pairing } from '../lists/pairing.ts'
import { hashesOf, hashText } from '../read/fingerprint.ts'
import type { LivePage, Section } from '../read/outline.ts'
import { pathKey, withoutExtension, withoutHtml } from '../urls/paths.ts'
import { isUnchanged, type OldPage } from './old-pages.ts'
import {
  clearBest,
  compare,
  countHolders,
  findAlike,
  type Similarity,
  type Sketch,
  sharesMost,
  sharesSome,
} from './similarity.ts'
import { SCORE, SEARCH, TEXT } from './thresholds.ts'

/** An old page or a live one, in the terms that they are compared in. */
interface Version {
  file: string | undefined
  path: string
  sections: readonly Section[]
  sketch?: Sketch
  old?: OldPage
  live?: LivePage
}

function sketchOfSections(sections: readonly Section[]): Sketch {
  const hashes = Int32Array.from(
    new Set(sections.flatMap(({ text, print }) => [...hashText(text), ...hashesOf(print)])),
  )
  return Array.from(hashes.sort().subarray(0, SEARCH.pageHashes))
}

export function comparePages(before: readonly Section[], now: readonly Section[]): Similarity {
  return compare(sketchOfSections(before), sketchOfSections(now), SEARCH.pageHashes)
}

function sketchOf(version: Version): Sketch {
  version.sketch ??= sketchOfSections(version.sections)
  return version.sketch
}

function similarity(a: Version, b: Version, isStock?: (hash: number) => boolean): Similarity {
  return compare(sketchOf(a), sketchOf(b), SEARCH.pageHashes, isStock)
}

const titleOf = ({ sections }: Version) => sections[0]?.text ?? ''
const contentOf = ({ sections }: Version) => sections.map(({ text, print }) => text + print).join('\n')

/** The last `count` parts of the file's name, where `my-guide/index.md` and `01-my_guide.mdx` are both `my-guide`. */
function nameOf({ file, path }: Version, count = 1): string {
  const stem = (file === undefined ? withoutHtml(pathKey(path)) : withoutExtension(file))
    .toLowerCase()
    .replace(/\/(?:index|readme)$/, '')
  return stem
    .replace(/(?<=^|\/)\d+[-_. ]+(?=\D)/g, '')
    .replace(/[_ ]/g, '-')
    .split('/')
    .slice(-count)
    .join('/')
}

/** A page is in the same place if it has the same file, or else the same path. */
const PLACES = [({ file }: Version) => file, ({ path }: Version) => pathKey(path)]

/** A page that was edited in its place. A copy of another page, under that one's title, has moved here instead. */
function pairEdited(pairing: Pairing<Version>): void {
  let contents: Set<string> | undefined
  const isCopy = (now: Version) => {
    contents ??= new Set([...pairing.lost].map(contentOf))
    return contents.has(contentOf(now))
  }
  // A large site may have changed on every page, so these sketches are not kept.
  const isEdit = (before: Version, now: Version) =>
    (titleOf(before) === titleOf(now) || !isCopy(now)) &&
    sharesSome(comparePages(before.sections, now.sections))
  for (const place of PLACES) pairing.byUniqueKey(place, isEdit)
}

/** Equal copies, as in translated or versioned docs, are told apart by the ends of their names. */
function pairIdentical(pairing: Pairing<Version>): void {
  pairing.byUniqueKey((version) => contentOf(version) || undefined)
  for (let count = 1; count <= SEARCH.nameParts; count++)
    pairing.byUniqueKey((version) => `${nameOf(version, count)}\n${contentOf(version)}`)
}

/** A page that was rewritten in its place stays itself, even if some of its old text went to another page. */
function pairSameTitle(pairing: Pairing<Version>): void {
  for (const place of PLACES)
    pairing.byUniqueKey(place, (before, now) => titleOf(now) !== '' && titleOf(before) === titleOf(now))
}

function* pageSketches(pages: readonly LivePage[]): Iterable<Sketch> {
  for (const { sections } of pages) yield sketchOfSections(sections)
}

/** Pages that were moved and edited. Each must be the other's clear best. */
function pairSimilar(pairing: Pairing<Version>, pages: readonly LivePage[]): void {
  if (!pairing.isOpen) return
  const alike = findAlike([...pairing.lost], pairing.fresh, sketchOf)
  let holders: Map<number, number> | undefined
  const sharesOwnText = (lost: Version, fresh: Version) => {
    holders ??= countHolders([...pairing.lost, ...pairing.fresh].map(sketchOf), pageSketches(pages))
    const isOnOtherPage = (hash: number) => (holders?.get(hash) ?? 0) > Number(sketchOf(fresh).includes(hash))
    return sharesMost(similarity(lost, fresh, isOnOtherPage))
  }

  const byTitle = groupBy(pages, ({ sections }) => sections[0]?.text)
  const choices = [...alike].flatMap(([lost, candidates]) =>
    candidates.flatMap((fresh) => {
      const text = similarity(lost, fresh)
      const isSameName = nameOf(lost) === nameOf(fresh)
      const isSameTitle = titleOf(lost) !== '' && titleOf(lost) === titleOf(fresh)
      const signs = [isSameName, isSameTitle, nameOf(lost, 2) === nameOf(fresh, 2)].filter(Boolean).length
      // With both its name and its title, any text beyond that title will do.
      const isRewritten =
        isSameName && isSameTitle && !lost.old?.removed && text.shared > hashText(titleOf(lost)).length
      // A title that many pages have, such as `Member List`, is stock text.
      const isNamed = isSameName || (isSameTitle && (byTitle.get(titleOf(lost))?.length ?? 0) <= TEXT.holders)
      const isLikely = isRewritten || (sharesSome(text) && (isNamed || sharesOwnText(lost, fresh)))
      return isLikely ? [{ lost, fresh, score: text.overlap + signs * SCORE.sign }] : []
    }),
  )
  const byFresh = groupBy(choices, ({ fresh }) => fresh)
  for (const options of groupBy(choices, ({ lost }) => lost).values()) {
    const best = clearBest(options)
    if (best && best === clearBest(byFresh.get(best.fresh) ?? [])) pairing.pair(best.lost, best.fresh)
  }
}

/**
 * A built page with no text of its own, such as a list of posts, has a title that many share. It is known by its
 * path, or by its title and its name if that is no page number.
 */
function pairLists(pairing: Pairing<Version>): void {
  const isList = ({ file, sections }: Version) =>
    file === undefined && sections.every(({ print }) => print === '')
  pairing.byUniqueKey(
    ({ path }) => pathKey(path),
    (before, now) => isList(before) || isList(now),
  )
  pairing.byUniqueKey(
    (version) =>
      titleOf(version) && /\D/.test(nameOf(version)) ? `${nameOf(version)}\n${titleOf(version)}` : undefined,
    (before, now) => isList(before) && (isList(now) || now.sections.every(({ print }) => print === '')),
  )
  for (const side of [pairing.lost, pairing.fresh])
    for (const version of side) if (isList(version)) side.delete(version)
}

/** The author says which page it was. */
function pairClaimed(pairing: Pairing<Version>): void {
  const byPath = new Map([...pairing.lost].map((lost) => [pathKey(lost.path), lost]))
  for (const fresh of pairing.fresh) {
    const claimed = fresh.live?.claims.map(({ from }) => byPath.get(pathKey(from))) ?? []
    const lost = claimed.find((each) => each && pairing.lost.has(each))
    if (lost) pairing.pair(lost, fresh)
  }
}

const oldVersions = new WeakMap<OldPage, Version>()

function oldVersion(old: OldPage): Version {
  const { file, path, anchors } = old
  return remember(oldVersions, old, () => ({
    file,
    path,
    sections: anchors.filter(({ removed }) => !removed),
    old,
  }))
}

/** Which old page each live one is. */
export function matchPages<Old extends OldPage>(
  oldPages: readonly Old[],
  pages: readonly LivePage[],
): Map<LivePage, Old> {
  const matches = new Map<LivePage, Old>()
  if (oldPages.length === 0) return matches
  const lost = new Set(oldPages)
  // A page with no file is at home at its path.
  const byHome = groupBy(oldPages, ({ file, path }) => file ?? path)
  const fresh: Version[] = []
  for (const live of pages) {
    const { file, path, sections } = live
    const old = byHome.get(file ?? path)?.find((each) => lost.has(each) && isUnchanged(each, live))
    if (old && lost.delete(old)) matches.set(live, old)
    else fresh.push({ file, path, sections, live })
  }

  const pairing = new Pairing([...lost].map(oldVersion), fresh, ({ old }, { live }) => {
    if (old && live) matches.set(live, old as Old)
  })
  // The surest evidence comes first.
  pairLists(pairing)
  pairEdited(pairing)
  pairIdentical(pairing)
  pairSameTitle(pairing)
  pairSimilar(pairing, pages)
  for (const place of PLACES) pairing.inOrder(place)
  pairClaimed(pairing)
  return matches
}
