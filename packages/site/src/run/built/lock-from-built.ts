import { join, resolve } from 'node:path'
import type { SiteOptions } from '../../config/options.ts'
import { type Host, resolveSettings } from '../../config/settings.ts'
import { statOf } from '../../files/stat.ts'
import { mergeLocks } from '../../lock/merge.ts'
import { nextLock } from '../../place/next-lock.ts'
import { planFinished } from '../../place/plan-finished.ts'
import { hasErrors, type Problem } from '../../problems/problems.ts'
import { writeLock } from '../../write/save-lock.ts'
import { type BuiltOptions, type BuiltSummary, planBuilt, summaryOf } from './plan-built.ts'

export interface RecordedBuild extends BuiltSummary {
  problems: Problem[]
  /** Whether the lock file was written. */
  changed: boolean
}

/**
 * Records the URLs of a site as its old tool built it, beside those that the lock has. The next build matches
 * them by their text. If a page cannot be read, nothing is written.
 */
export async function lockFromBuilt(
  dir: string,
  options: SiteOptions = {},
  builtOptions: BuiltOptions = {},
  host?: Host,
): Promise<RecordedBuild> {
  const settings = await resolveSettings({ ...options, lock: true }, host)
  // The options may be those of the new site, whose base may be a folder of the old output.
  const { base, servedAt } = settings.options
  const holdsBase =
    settings.base !== '' && statOf(join(resolve(settings.root, dir), settings.base))?.isDirectory()
  const own = {
    ...settings.options,
    servedAt: servedAt ?? (holdsBase ? '/' : base),
  }
  const built = await planBuilt(
    dir,
    { ...settings, options: own, sharedIds: undefined },
    { ...builtOptions, isOtherSite: true },
  )
  const { site } = built
  const { state, plan } = built.keeper
  const { problems } = site
  if (hasErrors(problems)) return { ...summaryOf(built), problems, changed: false }

  // A page that the lock knows already gets its file, by which the two entries are joined.
  const pages = site.pages.map((page) => ({ ...page, file: plan.locked.get(page)?.file }))
  const alone = planFinished(pages, { pages: [] }, site.otherPaths)
  for (const redirect of alone.owners.redirects.values()) redirect.isLocked = true
  return {
    ...summaryOf(built),
    problems,
    changed: writeLock(settings, state, mergeLocks(state.lock, nextLock(alone))),
  }
}
