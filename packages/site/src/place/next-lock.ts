import { compareText, groupBy, remember } from '../lists/collections.ts'
import { isFile, type Lock, type LockedAnchor, type LockedPage, pathsOf } from '../lock/format.ts'
import type { LivePage } from '../read/outline.ts'
import { idsOn, type PageIds } from './page-ids.ts'
import type { Plan } from './plan.ts'

function sortedOrNone(urls: readonly string[]): string[] | undefined {
  return urls.length === 0 ? undefined : [...new Set(urls)].sort(compareText)
}

/** The sections that a page has lost. They stay in the lock in case they return, as long as one of their URLs is unused. */
function removedAnchors(page: LivePage, plan: Plan): LockedAnchor[] {
  const gone = plan.oldUrls.goneFrom(page)
  if (gone.length === 0) return []
  const taken = new Set(['', ...idsOn(plan.ids.get(page) as PageIds)])
  return gone.flatMap(({ id, depth, text, was, print }) => {
    if (taken.has(id) && !was) return []
    taken.add(id)
    return { id, depth, text, was, removed: true, print }
  })
}

function removedPage(page: LockedPage, { owners, matches }: Plan): LockedPage[] {
  const [path, ...was] = pathsOf(page).filter((each) => !owners.ownerOf(each) && !owners.isOverruled(each))
  if (path === undefined) return []
  // The title stays, so that the page can be recognised if it returns.
  const anchors = page.anchors.flatMap((anchor) =>
    matches.targets.has(anchor) ? (anchor.depth === 0 ? { ...anchor, was: undefined } : []) : anchor,
  )
  const { entriesAside = [], ...rest } = page
  return [{ ...rest, path, was: sortedOrNone(was), removed: true, anchors: anchors.concat(entriesAside) }]
}

function lockOf(plan: Plan): Lock {
  const { lock, owners, successors } = plan
  const redirects = groupBy(owners.redirects.values(), ({ page, isLocked }) => (isLocked ? page : undefined))
  const moved = groupBy(plan.moved, ({ page }) => page)

  const live = [...plan.published, ...plan.files.filter(isFile)].map((page): LockedPage => {
    const headings = plan.ids.get(page)?.headings ?? []
    const arrivals = groupBy(moved.get(page) ?? [], ({ index }) => index)
    const atTop = plan.oldUrls.idsAtTop(page).filter((id) => !idsOn(plan.ids.get(page) as PageIds).has(id))
    const entries = plan.locked.get(page)?.entriesAside ?? []
    const isOther = (alias: string, id: string) =>
      alias !== id && !entries.some((entry) => entry.id === alias)
    const anchors = page.sections.map(({ depth, text, print, anchors = [] }, index): LockedAnchor => {
      const { id, aliases } = headings[index - 1] ?? { id: '', aliases: index === 0 ? atTop : [] }
      const was = [
        ...[...aliases, ...anchors].filter((alias) => isOther(alias, id)).map((alias) => `#${alias}`),
        ...(arrivals.get(index) ?? []).map(({ from }) => from).filter((from) => from.includes('#')),
      ]
      return { id, depth, text, was: sortedOrNone(was), print }
    })
    const path = owners.pathOf(page)
    return {
      path,
      file: page.file,
      wanted: path === page.path ? page.wanted : page.path,
      built: page.built,
      bytes: page.bytes,
      was: sortedOrNone(redirects.get(page)?.map(({ from }) => from) ?? []),
      anchors: anchors.concat(entries, removedAnchors(page, plan)),
    }
  })
  const removed = lock.pages
    .filter((page) => !successors.has(page))
    .flatMap((page) => removedPage(page, plan))
  return {
    pages: [...live, ...removed, ...(plan.builtPages ?? [])].sort(
      (a, b) => compareText(a.path, b.path) || compareText(a.file ?? '', b.file ?? ''),
    ),
    corrections: plan.corrections,
  }
}

const locks = new WeakMap<Plan, Lock>()

/** The lock once this state of the site is published. */
export function nextLock(plan: Plan): Lock {
  return remember(locks, plan, () => lockOf(plan))
}
