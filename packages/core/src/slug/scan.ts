import { readSeam } from '../romanize/seam.ts'
import { codePointAt, widthOf } from '../unicode/code-points.ts'
import { hasUnstable } from '../unicode/normalize.ts'
import type { EntryTable } from './entry.ts'
import type { FastTable } from './fast-table.ts'
import { Output } from './output.ts'

export interface ScanTable extends EntryTable {
  fast: FastTable
  normalize(text: string): string
}

/** The engine: one pass from text to its words, with one gap between them and none at the ends. */
export function scan(text: string, table: ScanTable): string {
  const output = Output.borrow(table.gap)
  const start = table.fast.writeSingles(text, output)
  // Most text is normal already, so it is only normalized, and read again, on a sign that it may not be.
  if (start < text.length && !writeRest(text, start, table, output, false)) {
    output.clear()
    writeRest(table.normalize(text), 0, table, output, true)
  }
  output.release()
  return output.toString()
}

/** Gives up, with `false`, at the first unstable character of text that is not known to be normal. */
function writeRest(
  text: string,
  start: number,
  table: ScanTable,
  output: Output,
  isNormal: boolean,
): boolean {
  const { fast, entries } = table
  let index = fast.write(text, start, output)
  while (index < text.length) {
    const codePoint = codePointAt(text, index)
    const entry = entries.get(codePoint)
    if (entry.unstable && !isNormal) return false
    let spelling = entry.text
    let end = index + widthOf(codePoint)
    if (entry.rule !== undefined) spelling = entry.rule(text, index)
    else if (entry.reader !== undefined) {
      ;({ spelling, end } = entry.reader(text, index))
      if (!isNormal && hasUnstable(text, index, end)) return false
      if (entry.reader === readSeam) output.continueIn(entries.get(codePointAt(text, end)).script)
    }
    table.write(entry, spelling, output)
    index = end < text.length ? fast.write(text, end, output) : end
  }
  return true
}
