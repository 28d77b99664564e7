import { PermaslugError } from '@permaslug/core'
import { formatProblem, hasErrors, type Problem } from '@permaslug/site'
import { colourFor, type Paint } from '../terminal/colour.ts'
import { printable } from '../terminal/printable.ts'

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

export function problemLines(problems: readonly Problem[], paint: Paint): string {
  const lines = problems.map((problem) => {
    const { severity } = problem
    const label = paint(severity === 'error' ? 'red' : 'yellow', severity)
    return `${printable(formatProblem(problem)).replace(`: ${severity}: `, `: ${label}: `)}\n`
  })
  return lines.join('')
}

export function tally(problems: readonly Problem[]): string {
  const errors = problems.filter(({ severity }) => severity === 'error').length
  return `${counted(errors, 'error')} and ${counted(problems.length - errors, 'warning')}`
}

/** Ends the command with exit code 1 if there is an error. */
export function failOnErrors(problems: readonly Problem[], consequence = ''): void {
  if (!hasErrors(problems)) return
  throw new PermaslugError('content-problems', `The content has ${tally(problems)}. ${consequence}`)
}

/** For the commands whose result is something else: problems go to standard error. */
export function reportProblems(
  problems: readonly Problem[],
  consequence?: string,
  shown: readonly Problem[] = problems,
): void {
  process.stderr.write(problemLines(shown, colourFor(process.stderr)))
  failOnErrors(problems, consequence)
}
