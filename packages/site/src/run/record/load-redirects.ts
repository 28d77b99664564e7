import type { SiteOptions } from '../../config/options.ts'
import { type Host, resolveSettings } from '../../config/settings.ts'
import { statOf } from '../../files/stat.ts'
import type { Lock } from '../../lock/format.ts'
import { openLock, withLiveCopy } from '../../lock/lock-file.ts'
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
  const { live } = opened
  const hasOnlyBuiltPages = ({ pages }: Lock) =>
    pages.length > 0 && pages.every(({ file }) => file === undefined)
  // `lock --from-built` writes such a lock too, and then there is content that is still to be matched with it.
  const hasContent = settings.folders.every(({ dir }) => statOf(dir))
  const isBuiltOnly =
    live?.kind === 'lock' ? hasOnlyBuiltPages(live.lock) : hasOnlyBuiltPages(opened.lock) && !hasContent
  if (!isBuiltOnly) return loadSite(options, { ...host, liveAnswer: live })
  const { lock } = withLiveCopy(opened)
  return {
    settings,
    redirectTable: finishedTable(planFinished(livePagesOf(lock), lock)),
    problems: [],
    guesses: [],
  }
}
