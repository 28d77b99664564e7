import { groupBy } from '../../collections.ts'
import type { Problem } from '../../problems.ts'

/** For people: each dead link of a built site once, at its first place, with the number of pages that have it. */
export function withoutRepeats(problems: readonly Problem[]): Problem[] {
  const groups = groupBy(problems, (problem) =>
    problem.target === undefined ? problem : `${problem.rule} ${problem.severity} ${problem.target}`,
  )
  return [...groups.values()].map((group) => {
    const first = group[0] as Problem
    const pages = new Set(group.map(({ file }) => file)).size
    if (group.length === 1) return first
    const count = pages > 1 ? `on ${pages} pages` : `on this page ${group.length} times`
    return { ...first, message: `${first.message} It is ${count}.` }
  })
}
