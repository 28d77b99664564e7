import { join } from 'node:path'
import { statOf } from '../files/stat.ts'
import { LOCK_FILE, type LockedPage, pathsOf } from '../lock/format.ts'
import { encodePath, pathKey } from '../paths.ts'
import { idsOn, type PageIds } from '../place/page-ids.ts'
import type { Plan } from '../place/plan.ts'
import { type Problem, warning } from '../problems.ts'
import { isFinished, type LivePage } from '../read/outline.ts'

const ACCEPT = 'Otherwise do nothing: once the lock is updated, this is not reported again.'
const MOST_NAMED = 5
/** To remove one or two pages is ordinary work, however small the site. */
const FEWEST_VANISHED = 3

function reportPage(page: LockedPage, { successors, owners, matches, otherPaths }: Plan): Problem[] {
  if (successors.has(page) || otherPaths?.has(pathKey(page.path))) return []
  const path = pathsOf(page).find((each) => !owners.ownerOf(each) && !owners.isOverruled(each))
  if (path === undefined) return []
  const parts = page.anchors.some((anchor) => matches.targets.has(anchor))
    ? ' Links to its sections that moved still work.'
    : ''
  // A page with no file was built by a generator that may know no `aliases`.
  const remedy = page.file
    ? `To redirect it, add \`aliases: [${JSON.stringify(path)}]\` to the front matter of another page.`
    : `To redirect it, run \`permaslug forward ${encodePath(path)} NEW\`.`
  return [
    warning(
      'removed-page',
      { file: page.file ?? LOCK_FILE },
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
      { file: page.file ?? (isFinished(page) ? page.shown : LOCK_FILE) },
      `No section has taken the place of ${named.join(', ')}${more}. ${remedy} ${ACCEPT}`,
    ),
  ]
}

function likelyCause(lost: readonly LockedPage[], root: string | undefined): string {
  if (root === undefined)
    return 'Most likely the build is incomplete, or this is another folder or base than before.'
  const kept = lost.filter(({ file }) => file && statOf(join(root, file)))
  return kept.length * 2 > lost.length
    ? `Their files are still there, such as \`${kept[0]?.file}\`, so most likely \`include\`, \`exclude\` or \`content\` leaves them out, or they are drafts.`
    : 'Their files are gone, so most likely the checkout is incomplete, or a step that makes them has not run.'
}

/** When most pages go at once, one thing has gone wrong, and a warning for each would hide it. */
function reportPages(plan: Plan, root: string | undefined): Problem[] {
  const published = plan.lock.pages.filter(({ removed }) => !removed)
  const problems = published.map((page) => reportPage(page, plan))
  const lost = published.filter((_, index) => problems[index]?.length)
  if (lost.length < FEWEST_VANISHED || lost.length * 2 <= published.length) return problems.flat()
  const fault = `${lost.length} of ${published.length} published pages have vanished, \`${lost[0]?.path}\` among them.`
  const remedy = 'Correct that before you publish. The lock keeps their URLs in case they return.'
  return [warning('removed-page', { file: LOCK_FILE }, `${fault} ${likelyCause(lost, root)} ${remedy}`)]
}

/**
 * The URLs that stop working with this state of the site. The next lock marks them, so each is reported once.
 * `root` is the project's, if the pages were read from their source files.
 */
export function reportLosses(plan: Plan, root?: string): Problem[] {
  return [...reportPages(plan, root), ...plan.published.flatMap((page) => reportAnchors(page, plan))]
}
