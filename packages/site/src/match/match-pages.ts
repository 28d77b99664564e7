import { groupBy, remember } from '../lists/collections.ts'
import { Pairing } from '../lists/pairing.ts'
import { hashesOf, hashText } from '../read/fingerprint.ts'
import type { LivePage, Section } from '../read/outline.ts'
import { pathKey, withoutExtension } from '../urls/paths.ts'
import { differsByTypo } from './names.ts'
import { isUnchanged, type OldPage } from './old-pages.ts'
import {
  boilerplateFinder,
  clearBest,
  compare,
  findAlike,
  type Similarity,
  type Sketch,
} from './similarity.ts'
import { PAGE } from './thresholds.ts'

/** An old page or a live one, in the terms that they are compared in. */
interface Version {
  file: string | undefined
  path: string
  sections: readonly Section[]
  sketch?: Sketch
  old?: OldPage
  live?: LivePage
}

export function sketchOfSections(sections: readonly Section[]): Sketch {
  const hashes = Int32Array.from(
    new Set(sections.flatMap(({ text, print }) => [...hashText(text), ...hashesOf(print)])),
  )
  return Array.from(hashes.sort().subarray(0, PAGE.sketchSize))
}

function sketchOf(version: Version): Sketch {
  version.sketch ??= sketchOfSections(version.sections)
  return version.sketch
}

const similarity = (a: Version, b: Version): Similarity => compare(sketchOf(a), sketchOf(b), PAGE.sketchSize)
const titleOf = ({ sections }: Version) => sections[0]?.text ?? ''
const contentOf = ({ sections }: Version) => sections.map(({ text, print }) => text + print).join('\n')

/** The last `count` parts of the file's name, where `guide/index.md` and `01-guide.mdx` are both `guide`. */
function nameOf({ file, path }: Version, count = 1): string {
  const stem = (file === undefined ? pathKey(path).replace(/\.html?$/, '') : withoutExtension(file))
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
  for (let count = 1; count <= PAGE.nameParts; count++)
    pairing.byUniqueKey((version) => `${nameOf(version, count)}\n${contentOf(version)}`, accepts)
}

/** Such a page stays itself, although it may now be just like another that was made from the same template. */
function hasOnlyTyposMended(before: Version, now: Version): boolean {
  const isSame = (was: Section, is: Section | undefined) =>
    was.print === is?.print && (was.text === is.text || (was.depth > 1 && differsByTypo(was, is)))
  return (
    before.sections.length === now.sections.length &&
    before.sections.every((was, i) => isSame(was, now.sections[i]))
  )
}

function* pageSketches(pages: readonly LivePage[]): Iterable<Sketch> {
  for (const { sections } of pages) yield sketchOfSections(sections)
}

/** Pages that were moved and edited. Each must be the other's clear best. */
function pairSimilar(pairing: Pairing<Version>, pages: readonly LivePage[]): void {
  if (!pairing.isOpen) return
  const alike = findAlike([...pairing.lost], pairing.fresh, sketchOf)
  let boilerplate: ReturnType<typeof boilerplateFinder> | undefined
  const hasOwnTextInCommon = (lost: Version, fresh: Version) => {
    boilerplate ??= boilerplateFinder([...pairing.lost, ...pairing.fresh].map(sketchOf), pageSketches(pages))
    const { overlap, kept, shared } = compare(
      sketchOf(lost),
      sketchOf(fresh),
      PAGE.sketchSize,
      boilerplate(sketchOf(fresh)),
    )
    return shared >= PAGE.ownText.shared && (overlap >= PAGE.ownText.overlap || kept >= PAGE.ownText.kept)
  }

  const choices = [...alike].flatMap(([lost, candidates]) =>
    candidates.flatMap((fresh) => {
      const { overlap, kept } = similarity(lost, fresh)
      const signs = [
        nameOf(lost) === nameOf(fresh),
        nameOf(lost, 2) === nameOf(fresh, 2),
        titleOf(lost) !== '' && titleOf(lost) === titleOf(fresh),
      ]
      const names = signs.filter(Boolean).length
      const isLikely =
        (names > 0 && (overlap >= PAGE.withName.overlap || kept >= PAGE.withName.kept)) ||
        (overlap >= PAGE.worthALook && hasOwnTextInCommon(lost, fresh))
      return isLikely ? [{ lost, fresh, score: overlap + names * PAGE.nameBonus }] : []
    }),
  )
  const byFresh = groupBy(choices, ({ fresh }) => fresh)
  for (const options of groupBy(choices, ({ lost }) => lost).values()) {
    const best = clearBest(options, PAGE.margin)
    if (best && best === clearBest(byFresh.get(best.fresh) ?? [], PAGE.margin))
      pairing.pair(best.lost, best.fresh)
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
  const places = [({ file }: Version) => file, ({ path }: Version) => pathKey(path)]
  const liveHomes = new Set(fresh.flatMap(({ file, path }) => [file, path]))
  pairLists(pairing)
  for (const place of places) pairing.byUniqueKey(place, hasOnlyTyposMended)
  // A copy of a file that is still there is a new page, unless it took the place of another.
  pairIdentical(
    pairing,
    (before, now) =>
      !liveHomes.has(before.file ?? before.path) || byHome.has(now.file ?? now.path) || byHome.has(now.path),
  )
  for (const place of places)
    pairing.byUniqueKey(place, (before, now) => similarity(before, now).overlap >= PAGE.edited)
  pairIdentical(pairing)
  // Rewritten in its place under its title, it stays itself even if some of its old text went to another page.
  for (const place of places)
    pairing.byUniqueKey(place, (before, now) => titleOf(now) !== '' && titleOf(before) === titleOf(now))
  pairSimilar(pairing, pages)
  for (const place of places) pairing.inOrder(place)
  pairClaimed(pairing)
  // A page that was rewritten as it moved.
  pairing.byUniqueKey(
    (version) => (titleOf(version) && `${nameOf(version)}\n${titleOf(version)}`) || undefined,
    (before, now) => !before.old?.removed && similarity(before, now).shared > hashText(titleOf(now)).length,
  )
  return matches
}
