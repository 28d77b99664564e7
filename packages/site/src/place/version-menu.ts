// A version menu swaps the folder and keeps the rest of the URL. With the option `versions`, each version therefore
// answers to the paths and anchors that its pages have in the other versions.
import { addTo, compareText, remember } from '../lists/collections.ts'
import { matchAcross, nameInVersion } from '../match/editions/across-versions.ts'
import { folderOf } from '../match/editions/edition-folders.ts'
import type { Version } from '../match/editions/editions.ts'
import type { OldPage } from '../match/old-pages.ts'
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

/** A page or section, and what it is in the next version that has it. `isSame` is false if it was merged into that. */
interface Step {
  from: Place
  to: Place
  isSame: boolean
}

/** Each version is matched with the next alone, so the time grows in line with the number of versions. */
function findSteps(
  versions: readonly Version<LivePage>[],
  { editions }: UrlHistory,
  ids: Map<LivePage, PageIds>,
): Step[] {
  const asOld = (page: LivePage) => {
    const headings = ids.get(page)?.headings ?? []
    const anchors = page.sections.map((section, index) => ({ ...section, id: headings[index - 1]?.id ?? '' }))
    return { path: page.path, file: page.file, anchors, page }
  }
  const steps: Step[] = []
  let waiting: Published[] = []
  for (const version of versions) {
    const { pairs, matches } = matchAcross(waiting, version, editions)
    const successors = findSuccessors(waiting, pairs, matches, () => undefined)
    for (const [old, page] of successors)
      steps.push({ from: [old.page, PAGE], to: [page, PAGE], isSame: pairs.get(page) === old })
    for (const [live, sources] of matches.sources) {
      for (const [order, { old, index }] of sources.entries()) {
        const page = (old?.page as Published | undefined)?.page as LivePage
        steps.push({ from: [page, index], to: [live.page as LivePage, live.index], isSame: order === 0 })
      }
    }
    // A page that one version lacks may be back in a later one.
    waiting = [...waiting.filter((old) => !successors.has(old)), ...version.pages.map(asOld)]
  }
  return steps
}

/** For each page and section, the URLs that it has in other versions and not in its own, from the version's folder. */
function findOtherUrls(
  steps: readonly Step[],
  urlOf: (place: Place) => string,
): Map<LivePage, Map<number, Set<string>>> {
  const all = new Map<LivePage, Map<number, Set<string>>>()
  const passOn = (pairs: (readonly [Place, Place])[]) => {
    const gathered: typeof all = new Map()
    for (const [from, to] of pairs) {
      for (const url of [urlOf(from), ...(gathered.get(from[0])?.get(from[1]) ?? [])]) {
        for (const urls of url === urlOf(to) ? [] : [gathered, all])
          remember(
            remember(urls, to[0], () => new Map()),
            to[1],
            () => new Set(),
          ).add(url)
      }
    }
  }
  passOn(steps.map(({ from, to }) => [from, to]))
  passOn(steps.flatMap(({ from, to, isSame }) => (isSame ? [[to, from] as const] : [])).reverse())
  return all
}

/** Adds the redirects, the aliases in `ids` and the `moved` anchors. A URL that leads somewhere already stays as it is. */
export function serveVersionMenu(
  history: UrlHistory,
  published: readonly LivePage[],
  ids: Map<LivePage, PageIds>,
  moved: MovedAnchor[],
): void {
  const { editions, owners } = history
  const names = new Map<LivePage, string>()
  const urlOf = ([page, index]: Place) =>
    joinAnchor(
      remember(names, page, () => nameInVersion(owners.pathOf(page), editions)),
      ids.get(page)?.headings[index - 1]?.id ?? '',
    )
  const steps = [...editions.byVersion(published).values()].flatMap((versions) =>
    findSteps(versions, history, ids),
  )
  const wanted = [...findOtherUrls(steps, urlOf)].flatMap(([page, own]) => {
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
