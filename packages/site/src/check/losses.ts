import { join } from 'node:path'
import { statOf } from '../files/stat.ts'
import { LOCK_FILE, type LockedPage, pathsOf, withoutFiles } from '../lock/format.ts'
import { idsOn, type PageIds } from '../place/page-ids.ts'
import type { Plan } from '../place/plan.ts'
import { type Problem, warning } from '../problems/problems.ts'
import { isFinished, type LivePage } from '../read/outline.ts'
import { joinAnchor, pathKey, splitAnchor } from '../urls/paths.ts'
import { Likeliest, type Suggestion } from './likeliest.ts'

const ACCEPT = 'Otherwise do nothing: once the lock is updated, this is not reported again.'
const MOST_NAMED = 5
/** To remove one or two pages is ordinary work, however small the site. */
const FEWEST_VANISHED = 3

/** Signs that some shell reads even between single quotes. The command takes them percent-encoded. */
const UNQUOTABLE = /['\\`\u2018-\u201b\p{Cc}]/gu

function shellWord(url: string): string {
  const [path, id] = splitAnchor(url)
  const encode = (sign: string) => (sign === "'" ? '%27' : encodeURIComponent(sign))
  const text = joinAnchor(path, id.replaceAll('%', '%25')).replace(UNQUOTABLE, encode)
  return /^[\p{L}\p{N}_/.-]+$/u.test(text) ? text : `'${text}'`
}

function forwardCommand(from: string, to: string | undefined): string {
  return `\`permaslug forward ${shellWord(from)} ${to === undefined ? 'NEW' : shellWord(to)}\``
}

function remedyFor(from: string, to: Suggestion | undefined): string {
  const command = forwardCommand(from, to?.url)
  if (!to) return `To redirect it, run ${command}`
  const lead = to.isSuccessor ? 'The likeliest successor is' : 'Nothing is like it, and the nearest place is'
  return `${lead} \`${to.url}\`. To send readers there, run ${command}`
}

function withSuggestion(problem: Problem, to: Suggestion | undefined): Problem {
  return to?.isSuccessor ? { ...problem, suggestion: to.url } : problem
}

/** One of the locked page's paths that no longer leads anywhere, if it has one. */
function deadPathOf(page: LockedPage, { successors, owners, otherPaths }: Plan): string | undefined {
  if (page.removed || successors.has(page) || otherPaths?.has(pathKey(page.path))) return undefined
  return pathsOf(page).find((each) => !owners.ownerOf(each) && !owners.isOverruled(each))
}

function reportPage(page: LockedPage, plan: Plan, likeliest: Likeliest): Problem {
  const [path, to] = [deadPathOf(page, plan) as string, likeliest.forPage(page)]
  const parts = page.anchors.some((anchor) => plan.matches.targets.has(anchor))
    ? ' Links to its sections that moved still work.'
    : ''
  const alias =
    page.file === undefined
      ? ''
      : `, or add \`aliases: [${JSON.stringify(path)}]\` to that page's front matter`
  const message = `\`${path}\` was published, and no page has taken its place.${parts} ${remedyFor(path, to)}${alias}. ${ACCEPT}`
  return withSuggestion(warning('removed-page', { file: page.file ?? LOCK_FILE }, message), to)
}

function reportAnchors(page: LivePage, { oldUrls, ids, owners }: Plan, likeliest: Likeliest): Problem[] {
  const isLive = (id: string) => id === '' || idsOn(ids.get(page) as PageIds).has(id)
  const lost = oldUrls.goneFrom(page).filter(({ id, removed }) => !removed && !isLive(id))
  const named = lost.slice(0, MOST_NAMED).map((anchor) => ({
    name: `\`#${anchor.id}\``,
    from: joinAnchor(owners.pathOf(page), anchor.id),
    to: likeliest.forAnchor(anchor, page),
  }))
  const [first] = named
  if (!first) return []
  const more = lost.length > MOST_NAMED ? ` and ${lost.length - MOST_NAMED} more` : ''
  const commands = named.map(({ from, to }) => forwardCommand(from, to.url))
  const remedy =
    lost.length === 1
      ? remedyFor(first.from, first.to)
      : `To send readers to the likeliest successor of each, or else the nearest place, run ${commands.join(', ')}`
  const problem = warning(
    'removed-anchor',
    { file: page.file ?? (isFinished(page) ? page.shown : LOCK_FILE) },
    `No section has taken the place of ${named.map(({ name }) => name).join(', ')}${more}. ${remedy}. ${ACCEPT}`,
  )
  return [withSuggestion(problem, lost.length === 1 ? first.to : undefined)]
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
function reportPages(plan: Plan, root: string | undefined, likeliest: Likeliest): Problem[] {
  // Pictures come and go with the text, so a file that is gone is listed among the changes, but gets no warning.
  const published = withoutFiles(plan.lock).pages.filter(({ removed }) => !removed)
  const lost = published.filter((page) => deadPathOf(page, plan) !== undefined)
  if (lost.length < FEWEST_VANISHED || lost.length * 2 <= published.length)
    return lost.map((page) => reportPage(page, plan, likeliest))
  const fault = `${lost.length} of ${published.length} published pages have vanished, \`${lost[0]?.path}\` among them.`
  const remedy = 'Correct that before you publish. The lock keeps their URLs in case they return.'
  return [warning('removed-page', { file: LOCK_FILE }, `${fault} ${likelyCause(lost, root)} ${remedy}`)]
}

/**
 * The URLs that stop working with this state of the site. The next lock marks them, so each is reported once.
 * `root` is the project's, if the pages were read from their source files.
 */
export function reportLosses(plan: Plan, root?: string): Problem[] {
  const likeliest = new Likeliest(plan)
  return [
    ...reportPages(plan, root, likeliest),
    ...plan.published.flatMap((page) => reportAnchors(page, plan, likeliest)),
  ]
}
