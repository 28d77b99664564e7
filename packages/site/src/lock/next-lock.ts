import { compareText, groupBy } from '../collections.ts'
import { pathsOf } from '../redirects/path-owners.ts'
import { idsOn, type PageIds } from '../routes/page-ids.ts'
import type { Plan } from '../routes/plan.ts'
import type { Wish } from '../routes/wishes.ts'
import type { Lock, LockedAnchor, LockedPage } from './format.ts'
import { sectionsOf } from './match-pages.ts'

function sortedOrNone(urls: readonly string[]): string[] | undefined {
  return urls.length === 0 ? undefined : [...new Set(urls)].sort(compareText)
}

/** Sections that are gone stay on record, in case they return, while they have a URL that nothing else took. */
function removedAnchors(wish: Wish, plan: Plan): LockedAnchor[] {
  const gone = plan.heritage.goneFrom(wish)
  if (gone.length === 0) return []
  const taken = new Set(['', ...idsOn(wish, plan.ids.get(wish) as PageIds)])
  return gone.flatMap((anchor) => {
    if (taken.has(anchor.id) && !anchor.was) return []
    taken.add(anchor.id)
    return { ...anchor, removed: true }
  })
}

function removedPage(page: LockedPage, { owners, matches }: Plan): LockedPage[] {
  const [path, ...was] = pathsOf(page).filter((each) => !owners.ownerOf(each))
  if (path === undefined) return []
  // Its title stays, to know it by.
  const anchors = page.anchors.flatMap((anchor) =>
    matches.targets.has(anchor) ? (anchor.depth === 0 ? { ...anchor, was: undefined } : []) : anchor,
  )
  return [{ ...page, path, was: sortedOrNone(was), removed: true, anchors }]
}

/** The lock once this state of the site is published. */
export function nextLock(plan: Plan): Lock {
  const { lock, owners, successors } = plan
  const redirects = groupBy(owners.redirects.values(), ({ wish, isLocked }) => (isLocked ? wish : undefined))
  const moved = groupBy(plan.moved, ({ wish }) => wish)

  const live = plan.published.map((wish): LockedPage => {
    const headings = plan.ids.get(wish)?.headings ?? []
    const arrivals = groupBy(moved.get(wish) ?? [], ({ index }) => index)
    const anchors = sectionsOf(wish.page).map(({ depth, text, print }, index): LockedAnchor => {
      const { id = '', aliases = [] } = headings[index - 1] ?? {}
      const was = [
        ...aliases.map((alias) => `#${alias}`),
        ...(arrivals.get(index) ?? []).map(({ from }) => from),
      ]
      return { id, depth, text, was: sortedOrNone(was), print }
    })
    const path = owners.pathOf(wish)
    return {
      path,
      file: wish.page.key,
      wanted: path === wish.path ? undefined : wish.path,
      was: sortedOrNone(redirects.get(wish)?.map(({ from }) => from) ?? []),
      anchors: anchors.concat(removedAnchors(wish, plan)),
    }
  })
  const removed = lock.pages
    .filter((page) => !successors.has(page))
    .flatMap((page) => removedPage(page, plan))
  return {
    pages: [...live, ...removed].sort((a, b) => compareText(a.path, b.path) || compareText(a.file, b.file)),
  }
}
