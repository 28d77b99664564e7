import { PermaslugError } from '@permaslug/core'
import { compareText } from '../lists/collections.ts'
import { type Rule, type RuleWith, SEVERITIES } from './rules.ts'

export interface Problem {
  rule: Rule
  severity: 'error' | 'warning'
  /** From the project root, with `/` between the parts. */
  file: string
  line?: number
  column?: number
  message: string
  /** What was most likely meant. */
  suggestion?: string
  /** Where a link leads, from the site's root. It is the same on whatever page the link stands. */
  target?: string
  /** What this problem has in common with others, if one change may mend them all. */
  cause?: string
}

export type Place = Pick<Problem, 'file' | 'line' | 'column'>

export function error(rule: RuleWith<'error'>, place: Place, message: string): Problem {
  return { rule, severity: 'error', ...place, message }
}

export function warning(rule: RuleWith<'warning'>, place: Place, message: string): Problem {
  return { rule, severity: 'warning', ...place, message }
}

export function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some(({ severity }) => severity === 'error')
}

export function isLinkProblem({ rule }: Problem): boolean {
  return SEVERITIES[rule] === 'links' || rule === 'outdated-link' || rule === 'script-anchor'
}

export function byPlace(a: Problem, b: Problem): number {
  return compareText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)
}

/** Control characters in file names and links are shown, not sent to the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)
}

/** One line for people. */
export function formatProblem({ file, line, column, severity, message, rule }: Problem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':')
  return printable(`${place}: ${severity}: ${message} [${rule}]`)
}

/** Fails a build with all of its errors at once. */
export function throwOnErrors(problems: readonly Problem[]): void {
  const lines = problems.filter(({ severity }) => severity === 'error').map(formatProblem)
  if (lines.length === 0) return
  const count = lines.length === 1 ? 'an error' : `${lines.length} errors`
  throw new PermaslugError('content-problems', `The content has ${count}:\n${lines.join('\n')}`)
}

export type { Rule }
