import { codeAt } from '../romanize/neighbours.ts'
import type { Sink } from '../romanize/romanization.ts'
import { readSeam } from '../romanize/seam.ts'
import { codePointAt, widthOf } from '../unicode/code-points.ts'
import type { EntryTable } from './entry.ts'
import type { FastTable } from './fast-table.ts'
import { Output } from './output.ts'

/** The scan skips the loop for single bytes if the text starts with a character from this one on. */
const END_OF_LATIN = 0x370

export interface ScanTable extends EntryTable {
  fast: FastTable
  /** Where a reader writes its spelling. */
  sinkFor(script: number, output: Output): Sink
  normalize(text: string): string
}

/** The engine: one pass from text to its words, with one gap between them and none at the ends. */
export function scan(text: string, table: ScanTable): string {
  const output = Output.borrow(table.gap)
  const start = codeAt(text, 0) < END_OF_LATIN ? table.fast.writeSingles(text, output) : 0
  const normal = start < text.length ? writeRest(text, start, table, output, false) : undefined
  if (normal !== undefined) {
    output.clear()
    writeRest(normal, 0, table, output, true)
  }
  output.release()
  return output.toString()
}

/**
 * Scans from `start` to the end. Most text is in normal form, so it is normalized only at the first character that may
 * need it. If normalizing changes the text, this stops and returns the new text, which the caller scans instead.
 */
function writeRest(
  text: string,
  start: number,
  table: ScanTable,
  output: Output,
  isKnownNormal: boolean,
): string | undefined {
  const { fast, entries } = table
  let isNormal = isKnownNormal
  let index = fast.write(text, start, output)
  while (index < text.length) {
    const codePoint = codePointAt(text, index)
    const entry = entries.get(codePoint)
    // A reader consumes characters that this loop cannot check, so normalize before it runs.
    if (!isNormal && (entry.unstable || entry.reader !== undefined)) {
      const normal = table.normalize(text)
      if (normal !== text) return normal
      isNormal = true
    }
    let end = index + widthOf(codePoint)
    if (entry.reader === undefined) table.write(entry, entry.rule?.(text, index) ?? entry.text, output)
    else {
      end = entry.reader(text, index, table.sinkFor(entry.script, output))
      if (entry.reader === readSeam) output.continueIn(entries.get(codePointAt(text, end)).script)
    }
    index = end < text.length ? fast.write(text, end, output) : end
  }
  return undefined
}
