import { groupBy } from '../../lists/collections.ts'
import type { Problem } from '../../problems/problems.ts'
import { splitAnchor } from '../../urls/paths.ts'

/** For people: each dead link of a built site once, at its first place, with the number of pages that have it. */
export function withoutRepeats(problems: readonly Problem[]): Problem[] {
  const groups = groupBy(problems, (problem) => {
    const { rule, severity, target } = problem
    if (target === undefined) return problem
    // A page that is missing is one fault, whichever of its anchors the links name.
    return `${rule} ${severity} ${rule === 'missing-anchor' ? target : splitAnchor(target)[0]}`
  })
  return [...groups.values()].map((group) => {
    const first = group[0] as Problem
    const pages = new Set(group.map(({ file }) => file)).size
    if (group.length === 1) return first
    const count = pages > 1 ? `on ${pages} pages` : `on this page ${group.length} times`
    return { ...first, message: `${first.message} It is ${count}.` }
  })
}
