import { PermaslugError } from '@permaslug/core'
import type { Problem } from '@permaslug/site'
import {
  applyBaseline,
  type Baseline,
  type BaselineResult,
  baselineOf,
  type FixedLink,
  faultOf,
  groupByCause,
  readBaseline,
  withoutRepeats,
  writeBaseline,
} from '@permaslug/site/host'
import { printAll, printStyled } from '../output/standard-output.ts'
import { colourFor } from '../terminal/colour.ts'
import { printNote } from '../terminal/messages.ts'
import { annotations } from './annotations.ts'
import { counted, failOnErrors, problemLines, tally } from './report.ts'

export interface ReportFlags {
  format?: 'text' | 'json' | 'github' | 'csv'
  json?: boolean
  all?: boolean
  baseline?: string
  updateBaseline?: boolean
  root?: string | undefined
}

export interface CheckOutcome {
  problems: readonly Problem[]
  /** What was checked, such as `3 pages`. */
  checked: string
  /** The problems are those of a built site, where a theme repeats one link on many pages. */
  isBuilt?: boolean
  fixed?: FixedLink[] | undefined
}

/** A million problems are too long for one string. */
const PROBLEMS_A_CHUNK = 1000

export const formatOf = ({ json, format = 'text' }: ReportFlags): NonNullable<ReportFlags['format']> =>
  json ? 'json' : format

/** Call it before the check, so that a bad baseline stops the command before anything is written. */
export function openBaseline({ baseline: file, updateBaseline }: ReportFlags): Baseline | undefined {
  if (file === undefined) return undefined
  const baseline = readBaseline(file)
  if (baseline || updateBaseline) return baseline
  throw new PermaslugError(
    'invalid-input',
    `There is no baseline ${file}. To make it, add --update-baseline.`,
  )
}

function* inChunks(problems: readonly Problem[], format: (chunk: Problem[], start: number) => string) {
  for (let start = 0; start < problems.length; start += PROBLEMS_A_CHUNK)
    yield format(problems.slice(start, start + PROBLEMS_A_CHUNK), start)
}

function* asJson(problems: readonly Problem[], others: object): Generator<string> {
  const whole = JSON.stringify({ problems: [], ...others }, null, 2)
  const end = whole.indexOf(']')
  yield whole.slice(0, end)
  yield* inChunks(problems, (chunk, start) => {
    const items = JSON.stringify(chunk, null, 2).slice(1, -2)
    return (start > 0 ? ',' : '') + items.replaceAll('\n', '\n  ')
  })
  yield `${problems.length > 0 ? '\n  ' : ''}${whole.slice(end)}\n`
}

/** In Markdown each place of a link needs its own edit, so the first few places of a fault are shown. */
function shorten(problems: readonly Problem[], isBuilt: boolean | undefined): Problem[] {
  const seeAll = () => 'To see all, pass --all.'
  return isBuilt
    ? groupByCause(problems, { causeOf: ({ cause }) => cause, shown: 1, seeAll })
    : groupByCause(problems, { causeOf: faultOf, shown: 3, seeAll })
}

function baselineNote({ known, mended }: BaselineResult, { updateBaseline, baseline }: ReportFlags): string {
  if (updateBaseline) return ` ${baseline} now has ${counted(known, 'problem')}. Commit it.`
  const remedy = mended > 0 ? ` To drop ${mended === 1 ? 'it' : 'those'}, pass --update-baseline.` : ''
  return ` Baseline: ${known} known, ${mended} mended.${remedy}`
}

/** Prints what `check` found, and fails if there is an error that the baseline does not have. */
export async function reportCheck(
  outcome: CheckOutcome,
  old: Baseline | undefined,
  flags: ReportFlags,
): Promise<void> {
  const { checked, isBuilt, fixed } = outcome
  const baseline = flags.updateBaseline ? baselineOf(outcome.problems) : old
  const applied = baseline && applyBaseline(outcome.problems, baseline)
  const fresh = applied?.problems ?? outcome.problems
  const format = formatOf(flags)
  const problems = isBuilt && format !== 'json' ? withoutRepeats(fresh) : fresh
  // An annotation in a pull request is of use at each place in the source.
  const isWhole = flags.all || (format === 'github' && !isBuilt)
  const shown = () => (isWhole ? problems : shorten(problems, isBuilt))
  const counts = applied && { known: applied.known, mended: applied.mended }
  if (format === 'json') await printAll(asJson(problems, { baseline: counts, fixed }))
  else if (format === 'github') await printAll(inChunks(shown(), (chunk) => annotations(chunk, flags.root)))
  else if (format === 'text')
    await printStyled(inChunks(shown(), (chunk) => problemLines(chunk, colourFor(process.stdout))))

  if (baseline && flags.updateBaseline) {
    failOnErrors(problems, 'A baseline cannot hold this kind of error, so it was not written.')
    writeBaseline(flags.baseline as string, baseline, old)
  }
  const note = applied ? baselineNote(applied, flags) : ''
  failOnErrors(problems, note.trim())
  const found = problems.length > 0 ? tally(problems) : applied ? 'no new problems' : 'no problems'
  if (format !== 'json') printNote(`Checked ${checked}: ${found}.${note}`)
}
