import { aBoolean, checkOptions, invalidOption, oneOf } from '@permaslug/core/content'
import type { SiteOptions } from './config/options.ts'
import { type Host, resolveSettings } from './config/settings.ts'
import { readLock } from './lock/lock-file.ts'
import { mergeLocks } from './lock/merge.ts'
import { SEED_RULES, type SeedRule, seedLock } from './lock/seed.ts'
import { PageStore } from './read/markdown/page-store.ts'
import { Site } from './site.ts'

export interface LockOptions {
  /** Also record the URLs that the site has under this rule, so that they redirect to ours. */
  from?: SeedRule | undefined
  /** Write nothing, and report `stale-lock` if the lock is out of date. */
  frozen?: boolean | undefined
}

/**
 * Creates or updates the lock, and merges the two sides of a conflict in it. Links are not checked.
 * If the site has errors, nothing is written.
 */
export async function lockSite(
  options: SiteOptions = {},
  lockOptions: LockOptions = {},
  host?: Host,
): Promise<{ site: Site; changed: boolean }> {
  checkOptions(lockOptions, { from: oneOf(...SEED_RULES), frozen: aBoolean })
  const { from, frozen = false } = lockOptions
  if (from && frozen) throw invalidOption('from', 'changes the lock, so it cannot be used with `frozen`.')
  const settings = await resolveSettings({ ...options, lock: frozen ? 'frozen' : true, links: 'off' }, host)
  const state = readLock(settings, !frozen)
  const content = (await PageStore.read(settings, true)).content()
  const lock = from ? mergeLocks(state.lock, seedLock(content.pages, from, settings)) : state.lock
  const site = new Site(settings, content, { ...state, lock })
  return { site, changed: site.saveLock() }
}
