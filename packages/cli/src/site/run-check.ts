import { loadSite } from '@permaslug/site/host'
import type { SiteFlags } from '../flags/site.ts'
import { loadSiteOptions } from '../settings/site-options.ts'
import { printWarning } from '../terminal/messages.ts'
import { formatOf, openBaseline, type ReportFlags, reportCheck } from './check-report.ts'
import { mendLinks, printFixed, withoutFixed } from './fix.ts'
import { ONLY_BUILT, reportUnfrozen } from './only-built.ts'
import { counted } from './report.ts'

interface CheckFlags extends SiteFlags, ReportFlags {
  frozen?: boolean
  fix?: boolean
  dryRun?: boolean
}

export async function runCheck(dir: string | undefined, flags: CheckFlags): Promise<void> {
  const { fix, dryRun = false } = flags
  const baseline = openBaseline(flags)
  const { options, host, isOnlyBuilt } = await loadSiteOptions(dir, flags)
  if (isOnlyBuilt && flags.frozen) await reportUnfrozen(options, host)
  else if (isOnlyBuilt && !fix)
    printWarning(
      `${ONLY_BUILT} It checks their links itself. To check all of its output, run \`permaslug check --built dist\`.`,
    )
  const settings = { ...options, links: flags.links ?? 'error', lock: flags.frozen ? 'frozen' : options.lock }
  let site = await loadSite(settings, host)
  // With a folder named, the files outside it are left alone.
  const astro = host && dir === undefined ? (isOnlyBuilt ? 'only' : 'too') : undefined
  const fixed = fix ? await mendLinks(site, { dryRun, astro }) : undefined
  if (fixed && formatOf(flags) !== 'json') await printFixed(fixed, dryRun)
  // The site is read again, since the other problems may stand in other columns now.
  if (fixed?.length && !dryRun) site = await loadSite(settings, { ...host, liveAnswer: site.liveAnswer })
  const problems = fixed && dryRun ? withoutFixed(site.problems, fixed) : site.problems
  await reportCheck(
    { problems, checked: counted(site.manifest.routes.length, 'page'), fixed },
    baseline,
    flags,
  )
}
