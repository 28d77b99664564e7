import { PermaslugError } from '@permaslug/core'
import { formatGuesses, type RedirectFormat } from '@permaslug/site'
import { REDIRECT_FORMATS } from '@permaslug/site/config'
import { formatRedirects, loadRedirects, writeRedirects } from '@permaslug/site/host'
import type { SiteFlags } from '../flags/site.ts'
import { print } from '../output/standard-output.ts'
import { loadSiteOptions } from '../settings/site-options.ts'
import { printNote } from '../terminal/messages.ts'
import { counted, reportProblems } from './report.ts'

interface RedirectFlags extends SiteFlags {
  format?: RedirectFormat[]
  output?: string
  servedAt?: string
}

function formatToPrint(formats: readonly RedirectFormat[] = []): Exclude<RedirectFormat, 'html'> {
  const [format] = formats
  if (format && format !== 'html' && formats.length === 1) return format
  const message = format
    ? `The format ${formats.join(',')} is more than one file. Name a folder with --output, or one other --format.`
    : `Name a --format to print (${REDIRECT_FORMATS.filter((each) => each !== 'html').join(', ')}), or a folder to write into with --output.`
  throw new PermaslugError('invalid-option', message)
}

export async function runRedirects(dir: string | undefined, flags: RedirectFlags): Promise<void> {
  const { options, host } = await loadSiteOptions(dir, flags)
  const formats = flags.format ?? options.redirects
  const loadSoundSite = async () => {
    const site = await loadRedirects({ ...options, links: 'off' }, host)
    reportProblems(site.problems, 'No redirects were written.')
    return site
  }
  if (flags.output === undefined) {
    const format = formatToPrint(formats)
    const { text, warnings } = formatRedirects(await loadSoundSite(), format)
    await print(text)
    return reportProblems(warnings)
  }
  const site = await loadSoundSite()
  reportProblems(writeRedirects(site, flags.output, formats, { servedAt: flags.servedAt }))
  // With `published`, the user runs no `permaslug lock`, so the guesses are listed here.
  if (options.published)
    for (const line of formatGuesses(site.guesses).split('\n').filter(Boolean)) printNote(line)
  printNote(
    `Updated ${flags.output}; the site has ${counted(site.redirectTable.redirects.length, 'redirect')}.`,
  )
}
