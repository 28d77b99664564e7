/** Gives the line and column of an offset in a text. It is quickest when the offsets come in order. */
export function locator(text: string): (offset: number) => { line: number; column: number } {
  let starts: number[] | undefined
  let line = 1
  return (offset) => {
    starts ??= [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)]
    while (offset >= (starts[line] ?? Number.POSITIVE_INFINITY)) line++
    while (offset < (starts[line - 1] as number)) line--
    return { line, column: offset - (starts[line - 1] as number) + 1 }
  }
}
