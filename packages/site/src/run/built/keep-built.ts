import { aBoolean, aFunction, checkOptions } from '@permaslug/core/content'
import { checkIsSameSite, reportLeftovers } from '../../check/built-folder.ts'
import { guessesAmong } from '../../check/guesses.ts'
import type { UrlChange } from '../../check/url-changes.ts'
import type { SiteOptions } from '../../config/options.ts'
import { type Host, resolveSettings, type Settings } from '../../config/settings.ts'
import { type Redirects, redirectsOf } from '../../place/redirect-table.ts'
import { byPlace, hasErrors, type Problem } from '../../problems/problems.ts'
import { type BuiltOptions, type BuiltSummary, planBuilt, summaryOf } from './plan-built.ts'

export interface KeepOptions extends SiteOptions, BuiltOptions {
  /** Leave the lock alone, and report `stale-lock` if it is out of date. */
  frozen?: boolean | undefined
  /** Say what would be done, and write nothing. */
  dryRun?: boolean | undefined
}

export interface KeepResult extends BuiltSummary, Redirects {
  /** How many old ids lead to a heading on their own page. */
  aliases: number
  /** The folders that were recognised as versions of one another, the oldest first. */
  versions: string[]
  /** What became of the URLs that were published before. */
  changes: UrlChange[]
  /** Those of the changes that are redirects which nobody asked for. */
  guesses: UrlChange[]
  /** If one is an error, nothing was written. */
  problems: Problem[]
  /** Whether the lock file was written. */
  changed: boolean
}

/**
 * Makes the old URLs of a built site work in its folder, and updates the lock. It changes no id and no path.
 * `dir` is from the project's root.
 */
export async function keepBuilt(dir: string, options: KeepOptions = {}, host?: Host): Promise<KeepResult> {
  const { frozen, dryRun, force, onProgress, ...siteOptions } = options
  checkOptions(
    { frozen, dryRun, force, onProgress },
    { frozen: aBoolean, dryRun: aBoolean, force: aBoolean, onProgress: aFunction },
  )
  const configured = await resolveSettings(siteOptions, host)
  const lock = frozen || configured.options.lock === 'frozen' ? 'frozen' : true
  const settings: Settings = { ...configured, options: { ...configured.options, lock } }
  const built = await planBuilt(dir, settings, { force, onProgress, include: options.include })
  const { dir: outDir, base, keeper } = built
  const { plan, table, problems, changes } = keeper
  if (!hasErrors(problems)) {
    if (!force) checkIsSameSite(outDir, base.path, plan)
    problems.push(...keeper.reportLock('built'), ...reportLeftovers({ ...plan, published: built.site.pages }))
  }

  let changed = false
  if (!dryRun && !hasErrors(problems)) {
    keeper.editPages()
    problems.push(...keeper.writeRedirects(outDir, { isEmptied: built.site.ownRedirects.size === 0 }))
    changed = keeper.saveLock('keep')
  }
  return {
    ...summaryOf(built),
    redirects: table.redirects,
    movedAnchors: redirectsOf(plan).movedAnchors,
    aliases: [...plan.ids.values()].flatMap(({ headings }) => headings.flatMap(({ aliases }) => aliases))
      .length,
    versions: plan.editions.versionFolders,
    changes,
    guesses: guessesAmong(changes),
    problems: problems.sort(byPlace),
    changed,
  }
}
