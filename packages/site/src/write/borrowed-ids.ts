// A page that shows another's headings, as a series on one page does, must answer to their old ids too.
import type { MovedAnchor } from '../place/moved-anchors.ts'
import type { Plan } from '../place/plan.ts'
import type { RedirectTable } from '../place/redirect-table.ts'
import type { BuiltPage } from '../read/html/built-site.ts'
import type { LivePage } from '../read/outline.ts'
import { encodeAnchor, joinAnchor, splitAnchor } from '../urls/paths.ts'
import type { OldIds } from './splice.ts'

/** `arrivals` has, for each page, the old URLs of the sections that have moved to it. */
export function borrowedIds(
  page: BuiltPage,
  { ids }: Plan,
  table: RedirectTable,
  arrivals: ReadonlyMap<LivePage, MovedAnchor[]>,
): Pick<OldIds, 'headings' | 'moved'> {
  const lenders = page.borrowsFrom ?? []
  if (lenders.length === 0) return { headings: [], moved: [] }
  const counts = new Map<string | undefined, number>()
  for (const { id } of [page, ...lenders].flatMap(({ sections }) => sections))
    counts.set(id, (counts.get(id) ?? 0) + 1)
  const all = lenders.flatMap((lender) =>
    (ids.get(lender)?.headings ?? []).map(({ id, depth, aliases }, index) => {
      const arrived = (arrivals.get(lender) ?? []).filter((each) => each.index === index + 1)
      const oldIds = [...aliases, ...arrived.map(({ from }) => splitAnchor(from)[1])].filter(Boolean)
      return { id, depth, aliases: oldIds, url: encodeAnchor(joinAnchor(lender.path, id)) }
    }),
  )
  // Where two headings on this page have one id, a link reaches only the first. So their old ids lead to their own pages.
  const isRepeated = ({ id }: { id: string }) => counts.get(id) !== 1
  return {
    headings: all.filter((heading) => !isRepeated(heading)),
    moved: [
      ...all.filter(isRepeated).flatMap(({ aliases, url }) => aliases.map((alias) => [alias, url] as const)),
      ...lenders.flatMap(({ path }) => table.movedFrom(path)),
    ],
  }
}
