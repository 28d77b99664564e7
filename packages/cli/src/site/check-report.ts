import type { Problem } from '@permaslug/site'
import { withoutRepeats } from '@permaslug/site/host'
import { print, printStyled } from '../output/standard-output.ts'
import { colourFor } from '../terminal/colour.ts'
import { printNote } from '../terminal/messages.ts'
import { annotations } from './annotations.ts'
import { counted, failOnErrors, problemLines, tally } from './report.ts'

export interface ReportFlags {
  format?: 'text' | 'json' | 'github'
  json?: boolean
  root?: string | undefined
}

/** Prints what `check` found, and fails if there is an error. Only JSON lists every place of a repeated link. */
export async function reportCheck(all: readonly Problem[], pages: number, flags: ReportFlags): Promise<void> {
  const isJson = flags.json || flags.format === 'json'
  const problems = isJson ? all : withoutRepeats(all)
  if (isJson) await print(`${JSON.stringify({ problems }, null, 2)}\n`)
  else if (flags.format === 'github') await print(annotations(problems, flags.root))
  else await printStyled([problemLines(problems, colourFor(process.stdout))])
  failOnErrors(problems)
  const found = problems.length === 0 ? 'no problems' : tally(problems)
  if (!isJson) printNote(`Checked ${counted(pages, 'page')}: ${found}.`)
}
