// Shortens a list of problems for people. Programs get every problem.
import { groupBy } from '../lists/collections.ts'
import { splitAnchor } from '../urls/paths.ts'
import type { Problem } from './problems.ts'

/** Up to this many problems of one cause are all shown, since a count would save little. */
const MOST_UNGROUPED = 4
const TARGETS_NAMED = 3

/** A page that is missing is one fault, whichever of its anchors the links name. */
export function faultOf({ rule, target }: Problem): string | undefined {
  return rule === 'missing-anchor' || target === undefined ? target : splitAnchor(target)[0] || target
}

function groupsOf(
  problems: readonly Problem[],
  keyOf: (problem: Problem) => string | undefined,
): Problem[][] {
  const groups = groupBy(problems, (problem) => {
    const key = keyOf(problem)
    return key === undefined ? problem : `${problem.rule} ${problem.severity} ${key}`
  })
  return [...groups.values()]
}

/** Each dead link of a built site once, at its first place, with the number of pages that have it. */
export function withoutRepeats(problems: readonly Problem[]): Problem[] {
  return groupsOf(problems, faultOf).map((group) => {
    const first = group[0] as Problem
    if (group.length === 1) return first
    const pages = new Set(group.map(({ file }) => file)).size
    const here = /\.html?$/i.test(first.file) ? 'on this page' : 'in this file'
    const count = pages > 1 ? `on ${pages} pages` : `${here} ${group.length} times`
    return { ...first, message: `${first.message} It is ${count}.` }
  })
}

/** Takes `cause` off the problems that share it with too few others to be a group. */
export function withSharedCauses(problems: Problem[]): Problem[] {
  for (const group of groupsOf(problems, ({ cause }) => cause)) {
    const faults = new Set<string | undefined>()
    if (group.some((problem) => faults.add(faultOf(problem)).size > MOST_UNGROUPED)) continue
    for (const problem of group) delete problem.cause
  }
  return problems
}

export interface Grouping {
  /** Problems of one rule for which this gives the same text are a group. */
  causeOf(problem: Problem): string | undefined
  /** How many problems of a large group are shown. */
  shown: number
  /** A sentence on how to see the whole group of this problem. */
  seeAll(problem: Problem): string
}

/** Keeps the first few problems of each cause. The last one that is kept says how many more there are. */
export function groupByCause(problems: readonly Problem[], { causeOf, shown, seeAll }: Grouping): Problem[] {
  const hidden = new Set<Problem>()
  const summaries = new Map<Problem, Problem>()
  for (const group of groupsOf(problems, causeOf)) {
    if (group.length <= MOST_UNGROUPED) continue
    const [last, rest] = [group[shown - 1] as Problem, group.slice(shown)]
    const targets = rest.slice(0, TARGETS_NAMED).flatMap(({ target }) => target ?? [])
    const examples = last.cause ? `, such as ${targets.map((target) => `\`${target}\``).join(', ')}` : ''
    const count = `There are ${rest.length} more like it${examples}${last.cause ? `: ${last.cause}` : ''}.`
    summaries.set(last, { ...last, message: `${last.message} ${count} ${seeAll(last)}` })
    for (const problem of rest) hidden.add(problem)
  }
  return problems.flatMap((problem) => (hidden.has(problem) ? [] : (summaries.get(problem) ?? problem)))
}
