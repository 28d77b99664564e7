export const LINE_BREAK: RegExp = /\r\n|\n|\r/

export function countLineBreaks(text: string): number {
  const lineBreak = text.includes('\n') ? '\n' : '\r'
  let count = 0
  for (let at = text.indexOf(lineBreak); at >= 0; at = text.indexOf(lineBreak, at + 1)) count++
  return count
}
