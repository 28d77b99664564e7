// `check --fix`
import { PermaslugError } from '@permaslug/core'
import type { Problem } from '@permaslug/site'
import {
  type FixedLink,
  fixLinks,
  isLinkProblem,
  type LinkFix,
  LOCK_FILE,
  readBuiltFixes,
  type Site,
} from '@permaslug/site/host'
import { printStyled } from '../output/standard-output.ts'
import { printNote, printWarning } from '../terminal/messages.ts'
import { printable } from '../terminal/printable.ts'
import { counted, reportProblems } from './report.ts'

export interface FixRequest {
  dryRun: boolean
  /** Astro's build may know of outdated links that the command cannot see. With `only`, the command sees none. */
  astro: 'too' | 'only' | undefined
}

const BUILD = 'Run `npx astro build`, and then this command again.'

/** A page with an error may have the wrong path, and then a good link to it would seem outdated. */
function refuseUnsound({ problems }: Site): void {
  const errors = problems.filter(
    (each) => each.severity === 'error' && !isLinkProblem(each) && each.file !== LOCK_FILE,
  )
  reportProblems(errors, 'Correct that first. No link was changed.')
}

function apply(fixes: LinkFix[], { settings: { root, host } }: Site, dryRun: boolean): Promise<FixedLink[]> {
  return fixLinks(fixes, { root, dryRun, allowsLateFrontmatter: host.allowsLateFrontmatter })
}

/** The fixes of Astro's last build, for the links that `own` does not have. */
async function fixesOfBuild(site: Site, own: LinkFix[], isOnly: boolean): Promise<LinkFix[]> {
  const saved = readBuiltFixes(site.settings.root)
  if (!saved && isOnly)
    throw new PermaslugError(
      'missing-content',
      `Only Astro's build knows where this site's links lead. ${BUILD}`,
    )
  const keyOf = ({ file, from }: LinkFix) => `${file}\0${from}`
  const known = new Set(own.map(keyOf))
  const fixes = saved?.fixes.filter((fix) => !known.has(keyOf(fix))) ?? []
  if (saved?.isCurrent) return fixes
  const pending = await apply(fixes, site, true)
  if (pending.length > 0)
    printWarning(
      `Astro's last build found ${counted(pending.length, 'outdated link')}, but the Markdown has changed since. ${BUILD}`,
    )
  return []
}

export async function mendLinks(site: Site, { dryRun, astro }: FixRequest): Promise<FixedLink[]> {
  refuseUnsound(site)
  const own = site.linkFixes
  return apply(astro ? [...own, ...(await fixesOfBuild(site, own, astro === 'only'))] : own, site, dryRun)
}

export async function printFixed(fixed: FixedLink[], dryRun: boolean): Promise<void> {
  const lines = fixed.map(({ file, line, column, from, to }) =>
    printable(`${file}:${line}:${column}: ${from} -> ${to}`),
  )
  await printStyled([lines.map((line) => `${line}\n`).join('')])
  const count = `${counted(fixed.length, 'link')} in ${counted(new Set(fixed.map(({ file }) => file)).size, 'file')}`
  printNote(dryRun ? `Would mend ${count}. Nothing was written.` : `Mended ${count}.`)
}

/** The problems that would be left after a dry run's changes. */
export function withoutFixed(problems: Problem[], fixed: FixedLink[]): Problem[] {
  const placeOf = ({ file, line, column }: Problem | FixedLink) => `${line}:${column}:${file}`
  const places = new Set(fixed.map(placeOf))
  return problems.filter((problem) => problem.rule !== 'outdated-link' || !places.has(placeOf(problem)))
}
