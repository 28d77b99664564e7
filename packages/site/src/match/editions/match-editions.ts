// Runs the matcher on one edition at a time, so that a page's copies in other editions are not its rivals.
import { groupBy } from '../../lists/collections.ts'
import type { LivePage } from '../../read/outline.ts'
import { cleanPath } from '../../urls/paths.ts'
import { comparePages, matchPages } from '../match-pages.ts'
import { matchSections } from '../match-sections.ts'
import type { OldPage } from '../old-pages.ts'
import { SectionMatches } from '../section-matches.ts'
import { sharesMost } from '../similarity.ts'
import { findSuccessors } from '../successors.ts'
import { SEARCH } from '../thresholds.ts'
import { matchAcross, nameInVersion } from './across-versions.ts'
import type { EditionFolders } from './edition-folders.ts'
import { type Editions, heirsOf, type Version } from './editions.ts'

type Located = { path: string }
type Match<Old> = (oldPages: readonly Old[], pages: readonly LivePage[]) => Map<LivePage, Old>

/** Leaves out each new page that says `noindex` and only copies another, so that it cannot beat the real page. */
function withoutHiddenCopies(oldPages: readonly OldPage[], pages: readonly LivePage[]): readonly LivePage[] {
  if (!pages.some(({ isNoindex }) => isNoindex)) return pages
  const known = new Set(oldPages.map(({ path }) => path))
  const byTitle = groupBy(pages, ({ isNoindex, sections }) => (isNoindex ? undefined : sections[0]?.text))
  const isCopy = ({ sections }: LivePage) =>
    byTitle
      .get(sections[0]?.text ?? '')
      ?.slice(0, SEARCH.crowd)
      .some((real) => sharesMost(comparePages(sections, real.sections)))
  return pages.filter((page) => !page.isNoindex || known.has(page.path) || !isCopy(page))
}

/**
 * Matches within each group. A page that is left over may then have moved out of an edition to the rest of the site,
 * or into one, but never from one edition to another.
 */
function within<Old extends OldPage>(
  folders: EditionFolders,
  groupOf: (page: Located) => string,
  match: Match<Old>,
): Match<Old> {
  if (folders.all.length === 0) return match
  return (oldPages, pages) => {
    const [matches, live] = [new Map<LivePage, Old>(), groupBy(pages, groupOf)]
    const add = (old: readonly Old[], fresh: readonly LivePage[]) => {
      for (const pair of old.length > 0 && fresh.length > 0 ? match(old, fresh) : []) matches.set(...pair)
    }
    for (const [group, old] of groupBy(oldPages, groupOf)) add(old, live.get(group) ?? [])

    const isInFolder = (page: Located) => groupOf(page) !== ''
    const isOutside = ({ path }: Located) => folders.of(path) === undefined
    const isDropped = (page: Located) => isInFolder(page) && !folders.of(page.path)?.isLive
    const moves: [from: typeof isOutside, to: typeof isOutside][] = [
      // The folder of an edition has got a name that we do not know as one.
      [isDropped, (page) => !isInFolder(page)],
      [isInFolder, isOutside],
      [isOutside, isInFolder],
    ]
    for (const [from, to] of moves) {
      const found = new Set(matches.values())
      add(
        oldPages.filter((old) => !old.removed && !found.has(old) && from(old)),
        pages.filter((page) => !matches.has(page) && to(page)),
      )
    }
    return matches
  }
}

/** Which old page each live one is. */
export function matchPagesByEdition<Old extends OldPage>(
  oldPages: readonly Old[],
  pages: readonly LivePage[],
  editions: Editions,
): Map<LivePage, Old> {
  const inEdition: Match<Old> = (old, live) => matchPages(old, withoutHiddenCopies(old, live))
  const inLanguage = within(editions.versions, (page) => editions.versionOf(page), inEdition)
  return within(editions.languages, (page) => editions.languageOf(page), inLanguage)(oldPages, pages)
}

interface Found<Old> {
  matches: SectionMatches
  /** The live page that each old page has become. */
  successors: Map<Old, LivePage>
}

/** Looks for a dropped version's pages and sections in each version that is left, the best first. */
function followDropped<Old extends OldPage>(
  dropped: Version<Old>,
  versions: readonly Version<LivePage>[],
  editions: Editions,
  { matches, successors }: Found<Old>,
): void {
  const nameOf = ({ path }: Located) => cleanPath(nameInVersion(path, editions))
  const rounds: SectionMatches[] = []
  const isWhole = (old: Old) =>
    successors.has(old) &&
    old.anchors.every((anchor) => anchor.removed || rounds.some(({ targets }) => targets.has(anchor)))
  for (const { edition, pages } of heirsOf(dropped.edition, versions)) {
    // The best version is searched whole. The others are only asked for a page of the same name.
    const [names, isBest] = [new Set(pages.map(nameOf)), rounds.length === 0]
    const wanted = dropped.pages.filter((old) => isBest || (names.has(nameOf(old)) && !isWhole(old)))
    const wantedNames = new Set(wanted.map(nameOf))
    const offered = pages.filter((page) => isBest || wantedNames.has(nameOf(page)))
    const round = matchAcross(wanted, { edition, pages: offered }, editions)
    const fresh = [...round.pairs].filter(([, old]) => !successors.has(old))
    for (const [page, old] of fresh) successors.set(old, page)
    // A section goes with its page where it can, whatever an earlier round found for it.
    const paired = new Set<OldPage | undefined>(fresh.map(([, old]) => old))
    matches.adopt(round.matches, ({ old }) => paired.has(old?.page))
    rounds.push(round.matches)
  }
  for (const round of rounds) matches.adopt(round)
}

/** Finds the old sections, and what each old page has become. `pageMatches` is what `matchPagesByEdition` gave. */
export function matchSectionsByEdition<Old extends OldPage>(
  oldPages: readonly Old[],
  pages: readonly LivePage[],
  pageMatches: ReadonlyMap<LivePage, Old>,
  editions: Editions,
  claimantOf: (path: string) => LivePage | undefined,
): Found<Old> {
  const homes = new Map([...pageMatches].map(([page, old]) => [old, page]))
  const homeOf = (old: Old) => homes.get(old) ?? claimantOf(old.path)
  const live = groupBy(pages, (page) => editions.keyOf(page))
  const matchGroup = (group: string, old: Old[]): Found<Old> => {
    const all = live.get(group) ?? []
    const pairs = new Map(
      all.flatMap((page) => (pageMatches.has(page) ? [[page, pageMatches.get(page) as Old]] : [])),
    )
    const matches = matchSections(old, withoutHiddenCopies(old, all), pairs)
    return { matches, successors: findSuccessors(old, pairs, matches, claimantOf) }
  }

  const found: Found<Old> = { matches: new SectionMatches(), successors: new Map() }
  const dropped = oldPages.filter(
    (old) => !old.removed && editions.versions.of(old.path)?.isLive === false && !homeOf(old),
  )
  const left = editions.byVersion(dropped.length > 0 ? pages : [])
  for (const [family, versions] of editions.byVersion(dropped))
    for (const version of versions) followDropped(version, left.get(family) ?? [], editions, found)

  const others = oldPages.filter((old) => !found.successors.has(old))
  const groups = [...groupBy(others, (old) => editions.keyOf(homeOf(old) ?? old))].map(([group, old]) =>
    matchGroup(group, old),
  )
  if (dropped.length === 0 && groups.length === 1) return groups[0] as Found<Old>
  // A page's own past comes before that of a dropped version.
  const matches = new SectionMatches()
  for (const each of [...groups, found]) matches.adopt(each.matches)
  const successors = new Map([...groups, found].flatMap((each) => [...each.successors]))
  const scattered = dropped.filter((old) => !successors.has(old))
  for (const pair of findSuccessors(scattered, new Map(), matches, claimantOf)) successors.set(...pair)
  return { matches, successors }
}
