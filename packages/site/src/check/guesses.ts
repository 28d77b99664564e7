import type { Lock } from '../lock/format.ts'
import { nextLock } from '../place/next-lock.ts'
import type { Plan } from '../place/plan.ts'
import { printable } from '../problems/problems.ts'
import { pathKey } from '../urls/paths.ts'
import { compareLocks, STATED, type UrlChange } from './url-changes.ts'

/** A longer list would bury the rest of a build's output. */
const MOST_LISTED = 20
const MOST_VERSIONS = 12

/** What this state of the site does to the URLs of a lock, by default the one that it started from. */
export function changesOf(plan: Plan, before: Lock = plan.lock): UrlChange[] {
  const claimed = new Set(plan.published.flatMap(({ claims }) => claims.map(({ from }) => pathKey(from))))
  return compareLocks(before, nextLock(plan), claimed)
}

/** The redirects that the matcher guessed. The others come from `forward` or from front matter. */
export function guessesAmong(changes: readonly UrlChange[]): UrlChange[] {
  const stated: (string | undefined)[] = Object.values(STATED)
  return changes.filter(({ kind, evidence }) => kind === 'redirected' && !stated.includes(evidence))
}

/** A few lines for a build to print, or `''` if nothing was guessed. */
export function formatGuesses(guesses: readonly UrlChange[]): string {
  if (guesses.length === 0) return ''
  const pagesFirst = guesses.toSorted((a, b) => Number(a.url.includes('#')) - Number(b.url.includes('#')))
  const lines = pagesFirst
    .slice(0, MOST_LISTED)
    .map(({ url, to, evidence }) => printable(`  ${url} -> ${to} (${evidence})`))
  const more =
    guesses.length > MOST_LISTED
      ? [`  and ${guesses.length - MOST_LISTED} more; \`permaslug diff\` lists all`]
      : []
  const count = guesses.length === 1 ? '1 old URL is' : `${guesses.length} old URLs are`
  return [
    `${count} newly redirected. To correct one, run \`permaslug forward OLD NEW\`.`,
    ...lines,
    ...more,
  ].join('\n')
}

/** One line for a build to print, or `''` if the site has no versions. */
export function formatVersions(folders: readonly string[]): string {
  const more = folders.length > MOST_VERSIONS ? ` and ${folders.length - MOST_VERSIONS} more` : ''
  const list = printable(folders.slice(0, MOST_VERSIONS).join(', ')) + more
  return folders.length === 0 ? '' : `Versions: ${list}. An old URL stays in its version.`
}
