import stringWidth from 'string-width'
import type { Paint } from './colour.ts'
import { printable } from './printable.ts'

/** A cell wider than this does not widen its column, so only its own row is out of line. */
const WIDEST_COLUMN = 300
const GAP = 2

/** Formats rows under a header, in one block or several. A later block can only widen the columns. */
export function createTable(header: string[], paint: Paint): (rows: string[][]) => string {
  const widths = header.map(() => 0)
  let isFirst = true
  return (rows) => {
    const measured = (isFirst ? [header, ...rows] : rows).map((row) =>
      row.map((cell, column) => {
        const text = printable(cell)
        const width = column === header.length - 1 ? 0 : stringWidth(text)
        if (width <= WIDEST_COLUMN) widths[column] = Math.max(widths[column] ?? 0, width)
        return { text, width }
      }),
    )
    const lines = measured.map((row) =>
      row
        .map(({ text, width }, column) => text + ' '.repeat(Math.max((widths[column] ?? 0) - width, 0) + GAP))
        .join('')
        .trimEnd(),
    )
    if (isFirst) lines[0] = paint('bold', lines[0] ?? '')
    isFirst = false
    return lines.map((line) => `${line}\n`).join('')
  }
}
