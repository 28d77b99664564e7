import { type LockOptions, lockSite } from '@permaslug/site'
import type { SiteFlags } from '../flags/site.ts'
import { loadSiteOptions } from '../settings/site-options.ts'
import { printNote } from '../terminal/messages.ts'
import { counted, reportProblems } from './report.ts'

export async function runLock(dir: string | undefined, flags: SiteFlags & LockOptions): Promise<void> {
  const { from, frozen } = flags
  const { options, host } = await loadSiteOptions(dir, flags)
  const { site, changed } = await lockSite(options, { from, frozen }, host)
  reportProblems(site.problems, 'The lock was not written.')
  const { routes, redirects, movedAnchors } = site.manifest
  const counts = [
    counted(routes.length, 'page'),
    counted(redirects.length, 'redirect'),
    counted(movedAnchors.length, 'moved anchor'),
  ]
  printNote(`${changed ? 'Wrote permaslug.lock.json' : 'The lock is up to date'}: ${counts.join(', ')}.`)
}
