/** What makes a spreadsheet read a cell as a formula. Japanese Excel takes the full-width signs too. */
const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/

function quoted(value: string): string {
  return `"${value.replaceAll('"', '""')}"`
}

/** Formats a cell that we add. Quotes do not stop a formula from running, but a leading apostrophe does. */
export function formatCell(value: string, delimiter: string, alwaysQuote: boolean): string {
  const text = FORMULA_START.test(value) ? `'${value}` : value
  // A spreadsheet in another locale splits at another delimiter, and what follows that could start a formula.
  return alwaysQuote || text.includes(delimiter) || /["\r\n,;\t]/.test(text) ? quoted(text) : text
}

/** Each cell of a row as it was written, or `undefined` where quotes are out of place. */
export function writtenCells(row: string, values: string[], delimiter: string): string[] | undefined {
  const cells: string[] = []
  let start = 0
  for (const value of values) {
    const cell = row.startsWith(quoted(value), start) ? quoted(value) : value
    const isRunaway = cell === value && (value.includes(delimiter) || /[\r\n]/.test(value))
    if (isRunaway || !row.startsWith(cell, start)) return undefined
    cells.push(cell)
    start += cell.length + 1
  }
  return cells
}
