import { loadSite } from '@permaslug/site'
import type { SiteFlags } from '../flags/site.ts'
import { loadSiteOptions } from '../settings/site-options.ts'
import { printWarning } from '../terminal/messages.ts'
import { type ReportFlags, reportCheck } from './check-report.ts'
import { ONLY_BUILT, reportUnfrozen } from './only-built.ts'

interface CheckFlags extends SiteFlags, ReportFlags {
  frozen?: boolean
}

export async function runCheck(dir: string | undefined, flags: CheckFlags): Promise<void> {
  const { options, host, isOnlyBuilt } = await loadSiteOptions(dir, flags)
  if (isOnlyBuilt && flags.frozen) await reportUnfrozen(options, host)
  else if (isOnlyBuilt)
    printWarning(
      `${ONLY_BUILT} It checks their links itself. To check all of its output, run \`permaslug check --built dist\`.`,
    )
  const lock = flags.frozen ? 'frozen' : options.lock
  const { manifest, problems } = await loadSite({ ...options, links: flags.links ?? 'error', lock }, host)
  await reportCheck(problems, manifest.routes.length, flags)
}
