import type { Redirect, RedirectTable } from '../../../place/redirect-table.ts'

export interface Rule extends Redirect {
  /** An HTML page that only forwards is at the old path. */
  isShadowed: boolean
}

export interface FormatInput {
  table: RedirectTable
  /** The redirects for a host that follows a rule even where it has a file. None of them hides a page. */
  rules: readonly Rule[]
  warn(message: string): void
}

/** Gives a redirect file's new text from its present one. */
export type Formatter = (input: FormatInput, existing: string) => string

const START = '# permaslug:start (generated; put your own entries outside this block)'
const END = '# permaslug:end'

export function block(lines: readonly string[], indent = ''): string {
  return [START, ...lines, END].map((line) => `${indent}${line}\n`).join('')
}

/** The text before and after the block that we wrote earlier, if there is one. */
export function aroundBlock(text: string): [before: string, after: string] | undefined {
  const start = /^[ \t]*# permaslug:start.*$/m.exec(text)
  if (!start) return undefined
  const rest = text.slice(start.index)
  const end = /^[ \t]*# permaslug:end.*\n?/m.exec(rest)
  if (!end) throw new Error(`It has no line \`${END}\` after its \`# permaslug:start\`.`)
  return [text.slice(0, start.index), rest.slice(end.index + end[0].length)]
}
