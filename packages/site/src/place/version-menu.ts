// A version menu swaps the folder and keeps the rest of the URL. With the option `versions`, each version therefore
// answers to the paths and anchors that its pages have in the other versions.
import { addTo, compareText, remember } from '../lists/collections.ts'
import { matchAcross, nameInVersion } from '../match/editions/across-versions.ts'
import { folderOf } from '../match/editions/edition-folders.ts'
import type { Version } from '../match/editions/editions.ts'
import type { OldPage } from '../match/old-pages.ts'
import type { PlacedSection } from '../match/sections.ts'
import { findSuccessors } from '../match/successors.ts'
import type { LivePage } from '../read/outline.ts'
import { anchorKey, joinAnchor, splitAnchor } from '../urls/paths.ts'
import { findMovedAnchors, type MovedAnchor } from './moved-anchors.ts'
import type { SectionPast } from './old-urls.ts'
import { idsOn, type PageIds } from './page-ids.ts'
import type { UrlHistory } from './url-history.ts'

/** The index that stands for a whole page, beside those of its sections. */
const PAGE = -1

/** A live page in the role of an old one. */
type Published = OldPage & { page: LivePage }

type Place = readonly [page: LivePage, index: number]

/** The URLs of a page in other versions, from the version's folder, by the index of the section that they stand for. */
type OtherUrls = Map<LivePage, Map<number, Set<string>>>

/**
 * Hands the URLs of each page and section on from one version to the next, in the order given. Each version is matched
 * with the next alone, so the time grows in line with the number of versions.
 */
function passUrlsOn(
  versions: readonly Version<LivePage>[],
  { editions, owners }: UrlHistory,
  ids: Map<LivePage, PageIds>,
): OtherUrls {
  const others: OtherUrls = new Map()
  const names = new Map<LivePage, string>()
  const idOf = ([page, index]: Place) => ids.get(page)?.headings[index - 1]?.id ?? ''
  // With `sharedIds`, a translated heading has an id in each of two languages.
  const urlsOf = ([page, index]: Place) => {
    const { headings = [], synonyms } = ids.get(page) ?? {}
    const { id = '', aliases = [] } = headings[index - 1] ?? {}
    const name = remember(names, page, () => nameInVersion(owners.pathOf(page), editions))
    return [id, ...aliases.filter((alias) => synonyms?.has(alias))].map((each) => joinAnchor(name, each))
  }
  const passOn = (from: Place, to: Place) => {
    const known = urlsOf(to)
    for (const url of [...urlsOf(from), ...(others.get(from[0])?.get(from[1]) ?? [])]) {
      if (known.includes(url)) continue
      const own = remember(others, to[0], () => new Map<number, Set<string>>())
      remember(own, to[1], () => new Set()).add(url)
    }
  }
  const asOld = (page: LivePage): Published => {
    const anchors = page.sections.map((section, index) => ({ ...section, id: idOf([page, index]) }))
    return { path: page.path, file: page.file, anchors, page }
  }

  let waiting: Published[] = []
  for (const version of versions) {
    const { pairs, matches } = matchAcross(waiting, version, editions)
    const successors = findSuccessors(waiting, pairs, matches, () => undefined)
    for (const [old, page] of successors) passOn([old.page, PAGE], [page, PAGE])
    for (const [live, sources] of matches.sources) {
      for (const source of sources.filter((each) => !isOtherTwin(each, sources[0]))) {
        const old = source.old?.page as Published
        passOn([old.page, source.index], [live.page as LivePage, live.index])
      }
    }
    // A page that one version lacks may be back in a later one.
    waiting = [...waiting.filter((old) => !successors.has(old)), ...version.pages.map(asOld)]
  }
  return others
}

/** The matcher leads one `Example` to another that is left on its page, as GitHub does. Here they are of two subjects. */
function isOtherTwin(section: PlacedSection, first: PlacedSection | undefined): boolean {
  return section !== first && section.text === first?.text && section.old?.page === first.old?.page
}

/** Adds the redirects, the aliases in `ids` and the `moved` anchors. A URL that leads somewhere already stays as it is. */
export function serveVersionMenu(
  history: UrlHistory,
  published: readonly LivePage[],
  ids: Map<LivePage, PageIds>,
  moved: MovedAnchor[],
): void {
  const { editions, owners } = history
  // Both ways, since the matcher follows sections that were merged, and what was split is merged on the way back.
  const passes = [...editions.byVersion(published).values()].flatMap((versions) =>
    [versions, versions.toReversed()].flatMap((inOrder) => [...passUrlsOn(inOrder, history, ids)]),
  )
  const wanted = passes.flatMap(([page, own]) => {
    const folder = folderOf(editions.versions.of(page.path) as Version<LivePage>['edition'])
    return [...own].flatMap(([index, urls]) =>
      [...urls].map((url) => ({ page, index, url: splitAnchor(folder + url || '/') })),
    )
  })
  for (const { page, index, url } of wanted) if (index === PAGE) owners.addUnlessTaken(url[0], page)

  const taken = new Set(moved.map(({ from }) => anchorKey(from)))
  const pasts = new Map<LivePage, SectionPast[]>()
  const aliases = new Map<LivePage, [index: number, id: string][]>()
  for (const {
    page,
    index,
    url: [path, id],
  } of wanted) {
    const home = owners.ownerOf(path)
    if (id === '' || taken.has(anchorKey(joinAnchor(path, id)))) continue
    const past = remember(pasts, page, () =>
      page.sections.map((): SectionPast => ({ anchor: undefined, urls: [] })),
    )
    past[index]?.urls.push({ id, path, home })
    const isMovedAway = taken.has(anchorKey(joinAnchor(owners.pathOf(page), id)))
    if (home === page && index > 0 && !isMovedAway) addTo(aliases, page, [index, id])
  }
  for (const [page, own] of aliases) {
    const before = ids.get(page) as PageIds
    const used = new Set(idsOn(before))
    const headings = before.headings.map((heading) => ({ ...heading, aliases: [...heading.aliases] }))
    for (const [index, id] of own) if (!used.has(id) && used.add(id)) headings[index - 1]?.aliases.push(id)
    for (const heading of headings) heading.aliases.sort(compareText)
    ids.set(page, { ...before, headings })
  }
  for (const each of findMovedAnchors(pasts, ids, owners))
    if (!taken.has(anchorKey(each.from))) moved.push(each)
}
