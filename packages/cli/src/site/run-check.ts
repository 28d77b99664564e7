import { loadSite } from '@permaslug/site'
import type { SiteFlags } from '../flags/site.ts'
import { print, printStyled } from '../output/standard-output.ts'
import { loadSiteOptions } from '../settings/site-options.ts'
import { colourFor } from '../terminal/colour.ts'
import { printNote } from '../terminal/messages.ts'
import { annotations } from './annotations.ts'
import { counted, failOnErrors, problemLines, tally } from './report.ts'

interface CheckFlags extends SiteFlags {
  format?: 'text' | 'json' | 'github'
  json?: boolean
  frozen?: boolean
}

export async function runCheck(dir: string | undefined, flags: CheckFlags): Promise<void> {
  const { options, host } = await loadSiteOptions(dir, flags)
  const lock = flags.frozen ? 'frozen' : options.lock
  const { manifest, problems } = await loadSite({ ...options, links: flags.links ?? 'error', lock }, host)
  const isJson = flags.json || flags.format === 'json'
  if (isJson) await print(`${JSON.stringify({ problems }, null, 2)}\n`)
  else if (flags.format === 'github') await print(annotations(problems, flags.root))
  else await printStyled([problemLines(problems, colourFor(process.stdout))])
  failOnErrors(problems)
  const found = problems.length === 0 ? 'no problems' : tally(problems)
  if (!isJson) printNote(`Checked ${counted(manifest.routes.length, 'page')}: ${found}.`)
}
