// Our part of a host's file of rules stands between two comments, so that the user's part is never touched.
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
