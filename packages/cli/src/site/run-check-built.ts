import { type CheckBuiltOptions, checkBuilt } from '@permaslug/site'
import { printNote } from '../terminal/messages.ts'
import { withProgress } from '../terminal/progress.ts'
import { type ReportFlags, reportCheck } from './check-report.ts'

interface BuiltFlags extends CheckBuiltOptions, ReportFlags {
  built: string
}

export async function runCheckBuilt(flags: BuiltFlags): Promise<void> {
  const { built, format, json, links = 'error', ...options } = flags
  // The flag says where the folder is served, whatever the config file says.
  const { problems, pages, uncheckedOrigin } = await withProgress('page', (onProgress) =>
    checkBuilt(built, { ...options, servedAt: options.base, links, onProgress }),
  )
  if (uncheckedOrigin)
    printNote(`Links that start with the site's own URL were not checked. Pass --origin ${uncheckedOrigin}`)
  await reportCheck(problems, pages, flags)
}
