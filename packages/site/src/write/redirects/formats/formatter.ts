import type { RedirectTable } from '../../../place/redirect-table.ts'

/** Gives a redirect file's new text from its present one. */
export type Formatter = (table: RedirectTable, existing: string, warn: (message: string) => void) => string

const START = '# permaslug:start (generated; put your own entries outside this block)'
const END = '# permaslug:end'

/** A path as it was published, and with its trailing slash the other way: hosts add and remove it. */
export function bothForms(path: string): string[] {
  if (path === '/' || path.endsWith('.html')) return [path]
  return [path, path.endsWith('/') ? path.slice(0, -1) : `${path}/`]
}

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
