// Old paths whose page a framework's build knows for sure, so that the matcher need not guess.
import { addTo } from '../../lists/collections.ts'
import { LOCK_FILE, type Lock } from '../../lock/format.ts'
import type { Plan } from '../../place/plan.ts'
import { redirectsOf } from '../../place/redirect-table.ts'
import type { FinishedPage } from '../../read/outline.ts'
import { pathKey } from '../../urls/paths.ts'
import type { FrameworkOutput } from './output.ts'

function claim(page: FinishedPage, from: string): void {
  page.claims = [...page.claims, { from, origin: 'In a redirect', place: { file: page.file ?? LOCK_FILE } }]
}

/** A redirect in the framework's config says where a locked page has gone. */
export function claimConfigured(
  pages: readonly FinishedPage[],
  { redirects, routes }: FrameworkOutput,
  lock: Lock,
): void {
  const live = new Map(pages.map((page) => [pathKey(page.path), page]))
  const locked = new Set(lock.pages.map(({ path }) => pathKey(path)))
  for (const { from, to } of redirects) {
    const page = live.get(pathKey(to)) ?? live.get(routes.base + pathKey(to))
    if (page && locked.has(from) && !live.has(from)) claim(page, from)
  }
}

/** What is left of two paths without the segments that both end in. */
function startsOf(a: string, b: string): [string, string] {
  const [left, right] = [a.split('/'), b.split('/')]
  while (left.length > 1 && right.length > 1 && left.at(-1) === right.at(-1)) {
    left.pop()
    right.pop()
  }
  return [left.join('/'), right.join('/')]
}

/** When a page has moved from `/a` to `/b`, its copy at `/de/b` claims `/de/a`. Returns whether any copy made a claim. */
export function claimForCopies(copies: ReadonlyMap<FinishedPage, FinishedPage>, plan: Plan): boolean {
  const { owners } = plan
  const formerPaths = new Map<string, string[]>()
  for (const { from, to } of redirectsOf(plan).redirects) addTo(formerPaths, to, from)
  // Copies have no text to tell them apart, so a path that the matcher gave to one is still free.
  const isFree = (path: string) => {
    const owner = owners.ownerOf(path)
    return owner === undefined || (!owners.isLive(path) && copies.has(owner as FinishedPage))
  }
  let hasClaimed = false
  for (const [copy, original] of copies) {
    const [start, copyStart] = startsOf(pathKey(original.path), pathKey(copy.path))
    for (const former of formerPaths.get(original.path) ?? []) {
      const path = copyStart + former.slice(start.length)
      if (!former.startsWith(`${start}/`) || !isFree(path)) continue
      claim(copy, path)
      hasClaimed = true
    }
  }
  return hasClaimed
}
