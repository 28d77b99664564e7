import { PermaslugError } from '@permaslug/core'
import { diffLock } from '@permaslug/site/host'
import type { SiteFlags } from '../flags/site.ts'
import { print } from '../output/standard-output.ts'
import { loadSiteOptions } from '../settings/site-options.ts'
import { printNote, printWarning } from '../terminal/messages.ts'
import { annotations } from './annotations.ts'
import { changeLines, changesAsAnnotations, changesAsMarkdown, summaryOf } from './change-lists.ts'
import { counted } from './report.ts'

interface DiffFlags extends SiteFlags {
  content?: string
  built?: string
  format?: 'text' | 'json' | 'markdown' | 'github'
  json?: boolean
}

export async function runDiff(ref: string, flags: DiffFlags): Promise<void> {
  const { options, host } = await loadSiteOptions(flags.content, flags)
  const { changes, hadLock } = await diffLock(ref, options, flags.built, host)
  if (!hadLock) printWarning(`There is no permaslug.lock.json at ${ref}, so every URL counts as new.`)
  const format = flags.json ? 'json' : (flags.format ?? 'text')
  const formats = {
    text: () => changeLines(changes),
    json: () => `${JSON.stringify({ changes }, null, 2)}\n`,
    markdown: () => changesAsMarkdown(changes),
    github: () => annotations(changesAsAnnotations(changes), flags.root),
  }
  await print(formats[format]())
  const erased = changes.filter(({ kind }) => kind === 'erased').length
  if (erased > 0) {
    const remedy = `Restore the lock with \`git checkout ${ref} -- permaslug.lock.json\`, or give each up with \`permaslug forget\`.`
    throw new PermaslugError(
      'content-problems',
      `${counted(erased, 'URL')} erased from the site and the lock. ${remedy}`,
    )
  }
  if (format === 'text' || format === 'github') printNote(summaryOf(changes))
}
