import type { Problem } from '@permaslug/site'
import {
  type FixedLink,
  fixLinks,
  isLinkProblem,
  type LinkFix,
  LOCK_FILE,
  loadSite,
  type Site,
} from '@permaslug/site/host'
import type { SiteFlags } from '../flags/site.ts'
import { printStyled } from '../output/standard-output.ts'
import { loadSiteOptions } from '../settings/site-options.ts'
import { printNote, printWarning } from '../terminal/messages.ts'
import { printable } from '../terminal/printable.ts'
import { formatOf, openBaseline, type ReportFlags, reportCheck } from './check-report.ts'
import { ONLY_BUILT, reportUnfrozen } from './only-built.ts'
import { counted, reportProblems } from './report.ts'

interface CheckFlags extends SiteFlags, ReportFlags {
  frozen?: boolean
  fix?: boolean
  dryRun?: boolean
}

/** A page with an error may have the wrong path, and then a good link to it would seem outdated. */
function refuseUnsound({ problems }: Site): void {
  const errors = problems.filter(
    (each) => each.severity === 'error' && !isLinkProblem(each) && each.file !== LOCK_FILE,
  )
  reportProblems(errors, 'Correct that first. No link was changed.')
}

async function mend(fixes: LinkFix[], { settings }: Site, flags: CheckFlags): Promise<FixedLink[]> {
  const { root, host } = settings
  const { dryRun } = flags
  const fixed = await fixLinks(fixes, { root, dryRun, allowsLateFrontmatter: host.allowsLateFrontmatter })
  if (formatOf(flags) === 'json') return fixed
  const lines = fixed.map(
    ({ file, line, column, from, to }) => `${printable(`${file}:${line}:${column}: ${from} -> ${to}`)}\n`,
  )
  await printStyled([lines.join('')])
  const count = `${counted(fixed.length, 'link')} in ${counted(new Set(fixed.map(({ file }) => file)).size, 'file')}`
  printNote(dryRun ? `Would mend ${count}. Nothing was written.` : `Mended ${count}.`)
  return fixed
}

function withoutFixed(problems: Problem[], fixed: FixedLink[]): Problem[] {
  const placeOf = ({ file, line, column }: Problem | FixedLink) => `${line}:${column}:${file}`
  const places = new Set(fixed.map(placeOf))
  return problems.filter((problem) => problem.rule !== 'outdated-link' || !places.has(placeOf(problem)))
}

export async function runCheck(dir: string | undefined, flags: CheckFlags): Promise<void> {
  const baseline = openBaseline(flags)
  const { options, host, isOnlyBuilt } = await loadSiteOptions(dir, flags)
  if (isOnlyBuilt && flags.frozen) await reportUnfrozen(options, host)
  else if (isOnlyBuilt)
    printWarning(
      `${ONLY_BUILT} It checks their links itself. To check all of its output, run \`permaslug check --built dist\`.`,
    )
  const settings = { ...options, links: flags.links ?? 'error', lock: flags.frozen ? 'frozen' : options.lock }
  let site = await loadSite(settings, host)
  let fixed: FixedLink[] | undefined
  if (flags.fix) {
    refuseUnsound(site)
    fixed = await mend(site.linkFixes, site, flags)
    // The other problems may stand in other columns now.
    if (fixed.length > 0 && !flags.dryRun)
      site = await loadSite(settings, { ...host, liveAnswer: site.liveAnswer })
  }
  const problems = fixed && flags.dryRun ? withoutFixed(site.problems, fixed) : site.problems
  await reportCheck(
    { problems, checked: counted(site.manifest.routes.length, 'page'), fixed },
    baseline,
    flags,
  )
}
