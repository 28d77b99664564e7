import { setFlagsFromString } from 'node:v8'
import { formatGuesses, type KeepOptions, type KeepResult, keepBuilt } from '@permaslug/site'
import { formatVersions, type Grouping, groupByCause } from '@permaslug/site/host'
import { print } from '../output/standard-output.ts'
import { printableLines } from '../terminal/printable.ts'
import { withProgress } from '../terminal/progress.ts'
import { readingNotes } from './built-notes.ts'
import { counted, reportProblems } from './report.ts'

/** A longer list would bury the rest of the account. */
const MOST_REMOVED = 10

function accountOf(dir: string, result: KeepResult, { dryRun }: KeepOptions): string[] {
  const { redirects, movedAnchors, aliases, changes, guesses, changed } = result
  const removed = changes.filter(({ kind }) => kind === 'removed' || kind === 'erased').map(({ url }) => url)
  const more = removed.length > MOST_REMOVED ? ` and ${removed.length - MOST_REMOVED} more` : ''
  const kept = [
    counted(redirects.length, 'redirect'),
    counted(aliases, 'old anchor'),
    counted(movedAnchors.length, 'moved section'),
  ]
  const lock = changed ? ' Wrote permaslug.lock.json; commit it.' : ''
  return [
    ...readingNotes(dir, result),
    ...(result.versions.length > 0 ? [formatVersions(result.versions)] : []),
    ...(guesses.length > 0 ? [formatGuesses(guesses)] : []),
    ...(removed.length > 0 ? [`Removed: ${removed.slice(0, MOST_REMOVED).join(', ')}${more}.`] : []),
    dryRun ? `Would keep ${kept.join(', ')}. Nothing was written.` : `Kept ${kept.join(', ')}.${lock}`,
  ]
}

/** A loss is reported only until the lock has it, so another run would not show it. */
function groupingFor({ changed }: KeepResult): Grouping {
  return {
    causeOf: ({ rule }) => rule,
    shown: 3,
    seeAll: ({ rule }) =>
      changed && rule.startsWith('removed-')
        ? 'To see all, run `permaslug diff HEAD` before you commit the lock.'
        : 'To see all, pass --all.',
  }
}

/** Node lets its heap grow to several times what is in use before it frees any. On a large site that is hundreds of megabytes. */
function freeMemorySooner(): void {
  // Bun has another engine, without this flag.
  if (!process.versions.bun) setFlagsFromString('--heap-growing-percent=40')
}

export async function runKeep(
  dir: string,
  { all, ...flags }: KeepOptions & { all?: boolean },
): Promise<void> {
  freeMemorySooner()
  const result = await withProgress('page', (onProgress) => keepBuilt(dir, { ...flags, onProgress }))
  const { problems } = result
  reportProblems(
    problems,
    'Nothing was written.',
    all ? problems : groupByCause(problems, groupingFor(result)),
  )
  await print(printableLines(`${accountOf(dir, result, flags).join('\n')}\n`))
}
