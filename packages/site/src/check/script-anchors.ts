// A fragment such as `#tab/linux` or `#/route` names no element. A script reads it, and we run no scripts.
import { addTo } from '../lists/collections.ts'
import type { Problem } from '../problems/problems.ts'

const SCRIPT_START = /^(?:!|[\w.:-]*[/=])/
const MOST_PATTERNS_NAMED = 5

/**
 * The start of a fragment that is meant for a script, such as `tab/`. If an id on the page starts in the same way,
 * the fragment is an ordinary anchor that is missing.
 */
export function scriptStartOf(fragment: string, ids: Iterable<string>): string | undefined {
  const start = SCRIPT_START.exec(fragment)?.[0]
  if (start === undefined || start === '/' || start === '!') return start
  for (const id of ids) if (id.startsWith(start)) return undefined
  return start
}

/** The glob for `ignoreLinks` that matches every fragment with this start, on any page. */
export const scriptPattern = (start: string): string => `#${start}**`

/** The fragment as `scriptPattern` matches it. A `**` that follows `=` or `!` would stop at a slash. */
export function scriptSpelling(fragment: string, start: string): string {
  return `#${start}${fragment.slice(start.length).replaceAll('/', '%2F') || '_'}`
}

/** Replaces all `script-anchor` problems with one warning. Each has its pattern as `suggestion`. */
export function joinScriptAnchors(problems: readonly Problem[]): Problem[] {
  const byPattern = new Map<string, Problem[]>()
  const others = problems.filter((problem) => {
    if (problem.rule === 'script-anchor') addTo(byPattern, problem.suggestion as string, problem)
    return problem.rule !== 'script-anchor'
  })
  const all = [...byPattern.values()].flat()
  const [first] = all
  if (!first) return others
  const patterns = [...byPattern.keys()]
  const flags = patterns.slice(0, MOST_PATTERNS_NAMED).map((pattern) => `--ignore-links '${pattern}'`)
  const count = all.length > 1 ? ` There are ${all.length} such links.` : ''
  const message = `${first.message}${count} If they work in a browser, pass \`${flags.join(' ')}\`, or add the same to \`ignoreLinks\`.`
  return [...others, { ...first, message, target: patterns.sort().join(' ') }]
}
