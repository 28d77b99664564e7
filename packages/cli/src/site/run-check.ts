import { PermaslugError } from '@permaslug/core'
import { loadSite } from '@permaslug/site'
import type { SiteFlags } from '../flags/site.ts'
import { FREEZE_THE_BUILD, ONLY_BUILT } from '../settings/astro.ts'
import { loadSiteOptions } from '../settings/site-options.ts'
import { type ReportFlags, reportCheck } from './check-report.ts'

interface CheckFlags extends SiteFlags, ReportFlags {
  frozen?: boolean
}

export async function runCheck(dir: string | undefined, flags: CheckFlags): Promise<void> {
  const { options, host, isOnlyBuilt } = await loadSiteOptions(dir, flags)
  if (isOnlyBuilt) {
    const remedy = flags.frozen
      ? FREEZE_THE_BUILD
      : 'It checks their links itself. To check all of its output, run `permaslug check --built dist`.'
    throw new PermaslugError('missing-content', `${ONLY_BUILT} ${remedy}`)
  }
  const lock = flags.frozen ? 'frozen' : options.lock
  const { manifest, problems } = await loadSite({ ...options, links: flags.links ?? 'error', lock }, host)
  await reportCheck(problems, manifest.routes.length, flags)
}
