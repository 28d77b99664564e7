import { type LockedPage, pathsOf } from '../lock/format.ts'
import { idsOn, type PageIds } from '../place/page-ids.ts'
import type { Plan } from '../place/plan.ts'
import { type Problem, warning } from '../problems.ts'
import type { LivePage } from '../read/outline.ts'

const ACCEPT = 'Otherwise do nothing: once the lock is updated, this is not reported again.'
const MOST_NAMED = 5

function reportPage(page: LockedPage, { successors, owners, matches }: Plan): Problem[] {
  if (page.removed || successors.has(page)) return []
  const path = pathsOf(page).find((each) => !owners.ownerOf(each))
  if (path === undefined) return []
  const parts = page.anchors.some((anchor) => matches.targets.has(anchor))
    ? ' Links to its sections that moved still work.'
    : ''
  const remedy = `To redirect it, add \`aliases: [${JSON.stringify(path)}]\` to the front matter of another page.`
  return [
    warning(
      'removed-page',
      { file: page.file },
      `\`${path}\` was published, and no page has taken its place.${parts} ${remedy} ${ACCEPT}`,
    ),
  ]
}

function reportAnchors(page: LivePage, { oldUrls, ids }: Plan): Problem[] {
  const isLive = (id: string) => id === '' || idsOn(ids.get(page) as PageIds).has(id)
  const lost = oldUrls.goneFrom(page).filter(({ id, removed }) => !removed && !isLive(id))
  if (lost.length === 0) return []
  const named = lost.slice(0, MOST_NAMED).map(({ id }) => `\`#${id}\``)
  const more = lost.length > MOST_NAMED ? ` and ${lost.length - MOST_NAMED} more` : ''
  const remedy = `To keep a link working, put \`<a id="${lost[0]?.id}"></a>\` where it should lead.`
  return [
    warning(
      'removed-anchor',
      { file: page.file ?? page.path },
      `No section has taken the place of ${named.join(', ')}${more}. ${remedy} ${ACCEPT}`,
    ),
  ]
}

/** The URLs that stop working with this state of the site. The next lock marks them, so each is reported once. */
export function reportLosses(plan: Plan): Problem[] {
  return [
    ...plan.lock.pages.flatMap((page) => reportPage(page, plan)),
    ...plan.published.flatMap((page) => reportAnchors(page, plan)),
  ]
}
