import { type Problem, warning } from '../problems.ts'
import { pathsOf } from '../redirects/path-owners.ts'
import { idsOn, type PageIds } from '../routes/page-ids.ts'
import type { Plan } from '../routes/plan.ts'
import { unmatchedAnchors } from './next-lock.ts'

const ACCEPT = 'Otherwise do nothing: once the lock is updated, this is not reported again.'
const MOST_NAMED = 5

/** The URLs that stop working with this state of the site. The next lock marks them, so each is reported once. */
export function reportLosses(plan: Plan): Problem[] {
  return plan.lock.pages.flatMap((page) => {
    if (page.removed) return []
    const wish = plan.successors.get(page)
    if (!wish) {
      const path = pathsOf(page).find((each) => !plan.owners.ownerOf(each))
      if (path === undefined) return []
      const remedy = `To redirect it, add \`aliases: [${JSON.stringify(path)}]\` to the front matter of another page.`
      return warning(
        'removed-page',
        { file: page.file },
        `\`${path}\` was published, and no page has taken its place. ${remedy} ${ACCEPT}`,
      )
    }
    // Only a page that changed was given sections to match.
    if (plan.locked.get(wish) === page && !plan.matches.live.has(wish)) return []
    const live = idsOn(wish, plan.ids.get(wish) as PageIds)
    const lost = unmatchedAnchors(page, plan).filter(
      ({ id, removed }) => id !== '' && !removed && !live.has(id),
    )
    if (lost.length === 0) return []
    const named = lost
      .slice(0, MOST_NAMED)
      .map(({ id }) => `\`#${id}\``)
      .join(', ')
    const more = lost.length > MOST_NAMED ? ` and ${lost.length - MOST_NAMED} more` : ''
    const remedy = `To keep a link working, put \`<a id="${lost[0]?.id}"></a>\` where it should lead.`
    return warning(
      'removed-anchor',
      { file: wish.page.file },
      `No section has taken the place of ${named}${more} on \`${page.path}\`. ${remedy} ${ACCEPT}`,
    )
  })
}
