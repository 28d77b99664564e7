import { PermaslugError } from '@permaslug/core'
import { formatGuesses, type LockOptions, type SiteOptions } from '@permaslug/site'
import type { Host } from '@permaslug/site/host'
import { formatVersions, lockFromBuilt, lockSite } from '@permaslug/site/host'
import type { SiteFlags } from '../flags/site.ts'
import { loadSiteOptions } from '../settings/site-options.ts'
import { printNote, printWarning } from '../terminal/messages.ts'
import { withProgress } from '../terminal/progress.ts'
import { readingNotes } from './built-notes.ts'
import { ONLY_BUILT, reportUnfrozen } from './only-built.ts'
import { counted, reportProblems } from './report.ts'

interface LockFlags extends SiteFlags, LockOptions {
  fromBuilt?: string
}

const NOT_WRITTEN = 'The lock was not written.'
const NAME_A_FOLDER =
  'A build with `lock: true` records the URLs that they have now. For earlier ones, name a folder and the path that it is served under, as in `permaslug lock src/content/blog --base /blog --history --from github`.'
const WAS_KEPT =
  '`permaslug keep` has recorded this site so far. `permaslug lock` records other paths: those that Permaslug gives your Markdown files. If your generator still gives the paths, undo any change to permaslug.lock.json, and use `keep` or `keep --frozen`.'
const outcomeOf = (changed: boolean) => (changed ? 'Wrote permaslug.lock.json' : 'The lock is up to date')

async function recordBuild(dir: string, options: SiteOptions, host: Host | undefined): Promise<void> {
  const result = await withProgress('page', (onProgress) => lockFromBuilt(dir, options, { onProgress }, host))
  reportProblems(result.problems, NOT_WRITTEN)
  for (const note of readingNotes(dir, result)) printNote(note)
  printNote(
    `${outcomeOf(result.changed)}. The next build matches these pages by their text, and redirects them.`,
  )
}

export async function runLock(dir: string | undefined, flags: LockFlags): Promise<void> {
  const { from, frozen, history, fromBuilt, selector } = flags
  const { options, host, isOnlyBuilt } = await loadSiteOptions(dir, flags)
  if (fromBuilt !== undefined) return recordBuild(fromBuilt, { ...options, selector }, host)
  if (isOnlyBuilt && (history || from))
    throw new PermaslugError('missing-content', `${ONLY_BUILT} ${NAME_A_FOLDER}`)
  if (isOnlyBuilt && frozen) await reportUnfrozen(options, host)
  const result = await withProgress('commit', (onProgress) =>
    lockSite(options, { from, frozen, history, onProgress }, host),
  )
  const { site, changed } = result
  if (result.wasKept) printWarning(WAS_KEPT)
  reportProblems(site.problems, NOT_WRITTEN)
  if (isOnlyBuilt)
    return printNote(`${ONLY_BUILT} ${changed ? 'Wrote' : 'Left'} the lock with those that it had.`)
  if (result.history) {
    const { commits, skipped } = result.history
    printNote(
      `Read ${counted(commits, 'commit')}${skipped > 0 ? `, and passed over ${counted(skipped, 'broken version')} of a file` : ''}.`,
    )
  }
  if (site.versions.length > 0) printNote(formatVersions(site.versions))
  // The redirects that `--from` adds follow from a rule, so they are not listed as guesses.
  for (const line of from ? [] : formatGuesses(site.guesses).split('\n').filter(Boolean)) printNote(line)
  const { routes, redirects, movedAnchors } = site.manifest
  const counts = [
    counted(routes.length, 'page'),
    counted(redirects.length, 'redirect'),
    counted(movedAnchors.length, 'moved anchor'),
  ]
  printNote(`${outcomeOf(changed)}: ${counts.join(', ')}.`)
}
