import { correctUrl } from '@permaslug/site/host'
import type { SiteFlags } from '../flags/site.ts'
import { loadSiteOptions } from '../settings/site-options.ts'
import { printNote, printWarning } from '../terminal/messages.ts'

export async function runCorrect(
  old: string,
  target: string | undefined,
  flags: SiteFlags & { content?: string },
): Promise<void> {
  const { options, host } = await loadSiteOptions(flags.content, flags)
  const { from, to, notes } = await correctUrl(old, target, options, host)
  for (const note of notes) printWarning(note)
  printNote(
    `${from} ${to === undefined ? 'is given up' : `leads to ${to}`} from the next build on. Commit permaslug.lock.json.`,
  )
}
