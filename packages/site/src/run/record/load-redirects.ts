import type { SiteOptions } from '../../config/options.ts'
import { type Host, resolveSettings } from '../../config/settings.ts'
import { statOf } from '../../files/stat.ts'
import { hasOnlyBuiltPages, isWrittenByKeep, openLock, withLiveCopy } from '../../lock/lock-file.ts'
import { livePagesOf, planFinished } from '../../place/plan-finished.ts'
import { finishedTable } from '../../place/redirect-table.ts'
import type { RedirectSource } from '../../write/redirects/source.ts'
import { loadSite } from '../content/project.ts'
import type { Site } from '../content/site.ts'

/** The site's redirects: from its content, or from the lock alone if `keep` made that from built pages. */
export async function loadRedirects(
  options: SiteOptions,
  host: Host = {},
): Promise<RedirectSource & Pick<Site, 'problems' | 'guesses'>> {
  const settings = await resolveSettings(options, host)
  const opened = await openLock(settings)
  // After `lock --from-built`, there may be content that is still to be matched with the lock.
  const hasContent = settings.folders.every(({ dir }) => statOf(dir))
  const isBuiltOnly = isWrittenByKeep(opened) || (hasOnlyBuiltPages(opened.lock) && !hasContent)
  if (!isBuiltOnly) return loadSite(options, { ...host, liveAnswer: opened.live })
  const { lock } = withLiveCopy(opened)
  return {
    settings,
    redirectTable: finishedTable(planFinished(livePagesOf(lock), lock)),
    problems: [],
    guesses: [],
  }
}
