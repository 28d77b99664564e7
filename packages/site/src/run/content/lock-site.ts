import { aBoolean, aFunction, checkOptions, invalidOption, oneOf } from '@permaslug/core/content'
import type { SiteOptions } from '../../config/options.ts'
import { type Host, resolveSettings } from '../../config/settings.ts'
import { isWrittenByKeep, openLock, withLiveCopy } from '../../lock/lock-file.ts'
import { mergeLocks } from '../../lock/merge.ts'
import { SEED_RULES, type SeedRule, seedLock } from '../../lock/seed.ts'
import { PageStore } from '../../read/markdown/page-store.ts'
import { replayHistory } from './replay-history.ts'
import { Site } from './site.ts'

export interface LockOptions {
  /** Also record the URLs that the site has under this rule, so that they redirect to ours. */
  from?: SeedRule | undefined
  /** Also record the URLs that the content's Git history implies. */
  history?: boolean | undefined
  /** Write nothing, and report `stale-lock` if the lock is out of date. */
  frozen?: boolean | undefined
  /** With `history`, called after each commit. */
  onProgress?: ((done: number, total: number) => void) | undefined
}

export interface LockResult {
  site: Site
  /** Whether the lock file was written. */
  changed: boolean
  /** Set if `keep` wrote the lock that this run started from. */
  wasKept?: true
  /** With `history`: the commits that were read, and the versions of files that could not be. */
  history?: { commits: number; skipped: number }
}

/**
 * Creates or updates the lock, and merges the two sides of a conflict in it. Links are not checked.
 * If the site has errors, nothing is written.
 */
export async function lockSite(
  options: SiteOptions = {},
  lockOptions: LockOptions = {},
  host?: Host,
): Promise<LockResult> {
  checkOptions(lockOptions, {
    from: oneOf(...SEED_RULES),
    history: aBoolean,
    frozen: aBoolean,
    onProgress: aFunction,
  })
  const { from, history, frozen = false, onProgress } = lockOptions
  if ((from || history) && frozen)
    throw invalidOption(from ? 'from' : 'history', 'changes the lock, so it cannot be used with `frozen`.')
  const settings = await resolveSettings({ ...options, lock: frozen ? 'frozen' : true, links: 'off' }, host)
  const opened = await openLock(settings, !frozen)
  const content = (await PageStore.read(settings, true)).content()
  const state = withLiveCopy(
    opened,
    content.pages.map(({ key }) => key),
  )

  const replay = history ? await replayHistory(content.pages, settings, from, onProgress) : undefined
  let { lock } = state
  // The lock wins over the history where they disagree, because it recorded what was really published.
  if (replay) lock = mergeLocks(lock, replay.lock, { isOlder: true })
  else if (from) lock = mergeLocks(lock, seedLock(content.pages, from, settings))
  const problems = [...content.problems, ...(replay?.problems ?? [])]
  const site = new Site(settings, { ...content, problems }, { ...state, lock, isCommitted: true })
  return {
    site,
    changed: site.saveLock(),
    ...(isWrittenByKeep(opened) && { wasKept: true }),
    ...(replay && { history: { commits: replay.commits, skipped: replay.skipped } }),
  }
}
