import { formatProblem, type Problem } from '@permaslug/site'

export function print(problems: readonly Problem[]): void {
  for (const problem of problems) console.warn(formatProblem(problem))
}
