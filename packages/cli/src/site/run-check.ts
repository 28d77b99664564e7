import { PermaslugError } from '@permaslug/core'
import { loadSite } from '@permaslug/site'
import type { SiteFlags } from '../flags/site.ts'
import { ONLY_BUILT } from '../settings/astro.ts'
import { loadSiteOptions } from '../settings/site-options.ts'
import { type ReportFlags, reportCheck } from './check-report.ts'

interface CheckFlags extends SiteFlags, ReportFlags {
  frozen?: boolean
}

export async function runCheck(dir: string | undefined, flags: CheckFlags): Promise<void> {
  const { options, host } = await loadSiteOptions(dir, flags)
  if (host && Array.isArray(options.content) && options.content.length === 0)
    throw new PermaslugError('missing-content', ONLY_BUILT)
  const lock = flags.frozen ? 'frozen' : options.lock
  const { manifest, problems } = await loadSite({ ...options, links: flags.links ?? 'error', lock }, host)
  await reportCheck(problems, manifest.routes.length, flags)
}
