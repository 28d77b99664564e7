import { assignIds, type Heading, messageOf } from '@permaslug/core/content'
import { addTo, compareText, remember } from '../collections.ts'
import type { Settings } from '../config/settings.ts'
import type { LockedPage } from '../lock/format.ts'
import { type Heritage, historyOf, type Legacy } from '../lock/heritage.ts'
import { error, type Problem } from '../problems.ts'
import type { Wish } from './wishes.ts'

export interface PageIds {
  headings: Heading[]
  problems: Problem[]
}

const cache = new WeakMap<Wish, { locked: LockedPage | undefined; ids: PageIds }>()

function assign(
  wish: Wish,
  legacies: readonly Legacy[],
  retired: readonly string[],
  settings: Settings,
): PageIds {
  const { file, headings: sources, anchors } = wish.page
  const naming = settings.namingFor(wish.locale)
  try {
    const history = historyOf(wish, legacies, naming.slug)
    const { headings, findings } = assignIds(sources, anchors, {
      naming,
      options: settings.headings,
      history,
      retired,
    })
    for (const { aliases } of headings) aliases.sort(compareText)
    return { headings, problems: findings.map((finding) => ({ file, ...finding })) }
  } catch (cause) {
    return {
      headings: [],
      problems: [
        error('invalid-slug', { file }, `The \`slug\` option cannot name a heading: ${messageOf(cause)}`),
      ],
    }
  }
}

/**
 * The ids of every page. `legacies` has the pages whose past reaches beyond themselves; the ids of all
 * others follow from the page and its entry alone, so a dev server does not work them out again.
 */
export function assignPageIds(
  wishes: readonly Wish[],
  locked: ReadonlyMap<Wish, LockedPage>,
  heritage: Heritage,
  settings: Settings,
): { ids: Map<Wish, PageIds>; legacies: Map<Wish, Legacy[]> } {
  const legacies = new Map<Wish, Legacy[]>()
  const movedAway = new Map<Wish, string[]>()
  for (const wish of wishes) {
    if (heritage.isSelfContained(wish)) continue
    legacies.set(wish, heritage.legaciesOf(wish))
    for (const { urls } of legacies.get(wish) ?? []) {
      for (const { home, id } of urls) if (home && home !== wish) addTo(movedAway, home, id)
    }
  }

  const ids = new Map<Wish, PageIds>()
  for (const wish of wishes) {
    const before = locked.get(wish)
    const isAlone = !legacies.has(wish) && !movedAway.has(wish)
    const known = isAlone ? cache.get(wish) : undefined
    if (known && known.locked === before) {
      ids.set(wish, known.ids)
      continue
    }
    const gone = heritage.goneFrom(wish).flatMap(({ id, was = [] }) => [`#${id}`, ...was])
    const retired = [
      ...(movedAway.get(wish) ?? []),
      ...gone.flatMap((url) => (url.startsWith('#') ? url.slice(1) : [])),
    ]
    const assigned = assign(wish, legacies.get(wish) ?? heritage.legaciesOf(wish), retired, settings)
    ids.set(wish, assigned)
    if (isAlone) cache.set(wish, { locked: before, ids: assigned })
  }
  return { ids, legacies }
}

const idSets = new WeakMap<PageIds, Set<string>>()

/** Every id that a built page has. */
export function idsOn({ page }: Wish, ids: PageIds): Set<string> {
  return remember(
    idSets,
    ids,
    () =>
      new Set([
        ...ids.headings.flatMap(({ id, aliases }) => [id, ...aliases]),
        ...page.anchors.map(({ id }) => id),
      ]),
  )
}
