import { type CheckBuiltOptions, checkBuilt, type ListResult, type UrlList } from '@permaslug/site'
import type { ListFlags } from '../lists/url-list.ts'
import { print } from '../output/standard-output.ts'
import { printNote } from '../terminal/messages.ts'
import { withProgress } from '../terminal/progress.ts'
import { formatOf, openBaseline, type ReportFlags, reportCheck } from './check-report.ts'
import { counted } from './report.ts'

interface BuiltFlags extends Omit<CheckBuiltOptions, 'urls'>, ReportFlags, ListFlags {
  built: string
  urls?: string
}

async function reportList(
  { file, urls }: UrlList,
  { checked, forwards }: ListResult,
  flags: ReportFlags,
): Promise<void> {
  if (checked < urls.length)
    printNote(
      `Not checked: ${counted(urls.length - checked, 'URL')} of ${file}, on another host or outside the base.`,
    )
  const offer = `One clear candidate was found for ${counted(forwards.length, 'dead URL')}, by likeness of names alone.`
  const steps = 'review the rows, and run `permaslug forward --input forwards.csv`.'
  if (formatOf(flags) === 'csv') {
    const { formatForwards } = await import('../lists/forward-list.ts')
    await print(formatForwards(forwards))
    printNote(`${offer} Save this as forwards.csv, ${steps}`)
  } else if (formatOf(flags) === 'text' && forwards.length > 0)
    printNote(`${offer} To redirect, add \`--format csv > forwards.csv\`, ${steps}`)
}

export async function runCheckBuilt(flags: BuiltFlags): Promise<void> {
  const { built, urls: listFile, column, encoding, links = 'error', ...rest } = flags
  const { format, json, all, baseline: baselineFile, updateBaseline, ...options } = rest
  const baseline = openBaseline(flags)
  const urls =
    listFile === undefined
      ? undefined
      : await (await import('../lists/url-list.ts')).readUrlList(listFile, { column, encoding })
  // The flag says where the folder is served, whatever the config file says.
  const { problems, pages, uncheckedOrigin, list } = await withProgress('page', (onProgress) =>
    checkBuilt(built, { ...options, servedAt: options.base, links, urls, onProgress }),
  )
  if (uncheckedOrigin)
    printNote(`Links that start with the site's own URL were not checked. Pass --origin ${uncheckedOrigin}`)
  if (urls && list) await reportList(urls, list, flags)
  const checked = counted(pages, 'page') + (list ? ` and ${counted(list.checked, 'listed URL')}` : '')
  await reportCheck({ problems, checked, isBuilt: true }, baseline, flags)
}
