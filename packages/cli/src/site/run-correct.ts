import { correctUrl, correctUrls } from '@permaslug/site/host'
import type { SiteFlags } from '../flags/site.ts'
import { readForwards } from '../lists/forward-list.ts'
import { loadSiteOptions } from '../settings/site-options.ts'
import { printNote, printWarning } from '../terminal/messages.ts'
import { counted } from './report.ts'

type CorrectFlags = SiteFlags & { content?: string; encoding?: string }

const MOST_NOTES = 5

export async function runCorrect(
  old: string,
  target: string | undefined,
  flags: CorrectFlags,
): Promise<void> {
  const { options, host } = await loadSiteOptions(flags.content, flags)
  const { from, to, notes } = await correctUrl(old, target, options, host)
  for (const note of notes) printWarning(note)
  printNote(
    `${from} ${to === undefined ? 'is given up' : `leads to ${to}`} from the next build on. Commit permaslug.lock.json.`,
  )
}

export async function runForwardList(file: string, flags: CorrectFlags): Promise<void> {
  const asked = await readForwards(file, flags.encoding)
  const { options, host } = await loadSiteOptions(flags.content, flags)
  const results = await correctUrls(asked, options, host)
  const notes = results.flatMap((result) => result.notes)
  for (const note of notes.slice(0, MOST_NOTES)) printWarning(note)
  if (notes.length > MOST_NOTES) printWarning(`There are ${notes.length - MOST_NOTES} more such warnings.`)
  printNote(
    `Recorded ${counted(results.length, 'forward')}, for the next build on. Commit permaslug.lock.json.`,
  )
}
