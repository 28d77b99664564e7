import { assignIds, type IdHistory, messageOf } from '@permaslug/core/content'
import type { Settings } from '../config/settings.ts'
import { addTo, compareText } from '../lists/collections.ts'
import type { LockedPage } from '../lock/format.ts'
import { pairHeadings } from '../match/translations/pair-headings.ts'
import { nameOfFile, pairPages } from '../match/translations/pair-pages.ts'
import type { NamedPage } from '../name/named-pages.ts'
import { error } from '../problems/problems.ts'
import type { LivePage } from '../read/outline.ts'
import type { SectionPast } from './old-urls.ts'
import type { PageIds } from './page-ids.ts'
import { type Originals, shareIds } from './shared-ids.ts'
import type { UrlHistory } from './url-history.ts'

const cache = new WeakMap<NamedPage, { locked: LockedPage | undefined; ids: PageIds }>()

/** Gives `assignIds` the id and the old ids that each heading had. */
function historyOf(named: NamedPage, past: readonly SectionPast[], settings: Settings): IdHistory[] {
  const { slug } = settings.namingFor(named.locale)
  const held = new Set(past.map(({ anchor }) => (anchor?.removed ? undefined : anchor?.id)))
  return named.page.headings.map(({ text }, index) => {
    const { anchor, urls } = past[index + 1] as SectionPast
    // `step-2` suits a second `Step`, but not a `Step 2` that was reworded so.
    const isSameName = anchor !== undefined && (anchor.text === text || slug(anchor.text) === slug(text))
    const id = isSameName && !(anchor.removed && held.has(anchor.id)) ? anchor.id : undefined
    const former = urls.filter(({ home }) => home === named).map((url) => url.id)
    former.sort(compareText)
    // A translated heading had its counterpart's id, and its own among the others.
    return { id, keep: 'fitting', former, fallbacks: settings.sharedIds ? former : [] }
  })
}

function assign(
  named: NamedPage,
  readHistory: () => IdHistory[],
  retired: readonly string[],
  settings: Settings,
): PageIds {
  const { file, headings: sources, anchors } = named.page
  const others = () => anchors.map(({ id }) => id)
  const naming = settings.namingFor(named.locale)
  try {
    const { headings, findings } = assignIds(sources, anchors, {
      naming,
      options: settings.headings,
      history: readHistory(),
      retired,
    })
    for (const { aliases } of headings) aliases.sort(compareText)
    return { headings, others, problems: findings.map((finding) => ({ file, ...finding })) }
  } catch (cause) {
    return {
      headings: [],
      others,
      problems: [
        error('invalid-slug', { file }, `The \`slug\` option cannot name a heading: ${messageOf(cause)}`),
      ],
    }
  }
}

/** Gives the headings of a translation the ids of their counterparts. `own` has the ids that they would otherwise get. */
function assignShared(
  named: NamedPage,
  own: PageIds,
  originals: Originals,
  retired: readonly string[],
  settings: Settings,
): PageIds {
  const typed = named.page.headings.map(({ explicitId }) => explicitId)
  const inUse = new Set([...typed, ...own.others(), ...(settings.headings.reserved ?? [])])
  const shared = originals.map((original) => (inUse.has(original?.id) ? undefined : original?.id))
  const wanted = new Set(shared)
  const history = own.headings.map(({ id, aliases }, index): IdHistory => {
    // A heading whose own id goes to another heading gets a numbered one.
    const ownId = wanted.has(id) ? undefined : id
    return { id: shared[index] ?? ownId, keep: 'always', former: [id, ...aliases] }
  })
  return assign(named, () => history, retired, settings)
}

/** Each language may have a content folder of its own, whose `base` names the language. */
function byContentFolder({ page }: NamedPage): string {
  return nameOfFile(`${page.folder.base}/${page.inFolder}`)
}

/**
 * The ids of every page. `pasts` has the pages whose past reaches beyond themselves; the ids of all
 * others follow from the page and its entry alone, so a dev server does not work them out again.
 */
export function assignPageIds(
  pages: readonly NamedPage[],
  { locked, oldUrls }: UrlHistory,
  settings: Settings,
): { ids: Map<NamedPage, PageIds>; pasts: Map<NamedPage, SectionPast[]> } {
  const pasts = new Map<NamedPage, SectionPast[]>()
  const movedAway = new Map<LivePage, string[]>()
  for (const named of pages) {
    if (oldUrls.isSelfContained(named)) continue
    pasts.set(named, oldUrls.pastOf(named))
    for (const { urls } of pasts.get(named) ?? []) {
      for (const { home, id } of urls) if (home && home !== named) addTo(movedAway, home, id)
    }
  }

  const retiredOf = (named: NamedPage) => {
    const gone = oldUrls.goneFrom(named).flatMap(({ id, was = [] }) => [`#${id}`, ...was])
    return [
      ...(movedAway.get(named) ?? []),
      ...gone.flatMap((url) => (url.startsWith('#') ? url.slice(1) : [])),
    ]
  }

  const ids = new Map<NamedPage, PageIds>()
  for (const named of pages) {
    const before = locked.get(named)
    const isAlone = !pasts.has(named) && !movedAway.has(named)
    const known = isAlone ? cache.get(named) : undefined
    if (known && known.locked === before) {
      ids.set(named, known.ids)
      continue
    }
    const past = pasts.get(named) ?? oldUrls.pastOf(named)
    const assigned = assign(named, () => historyOf(named, past, settings), retiredOf(named), settings)
    ids.set(named, assigned)
    if (isAlone) cache.set(named, { locked: before, ids: assigned })
  }
  if (settings.sharedIds) {
    const translations = pairHeadings(pairPages(pages, settings.sharedIds, [byContentFolder]))
    shareIds(ids, translations, (named, own, originals) =>
      assignShared(named, own, originals, retiredOf(named), settings),
    )
  }
  return { ids, pasts }
}
