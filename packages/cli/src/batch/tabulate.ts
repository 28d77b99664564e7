import type { Paint } from '../terminal/colour.ts'
import { createTable } from '../terminal/table.ts'
import type { SluggedBatch } from './source.ts'

/** How many rows are collected before the columns are measured and printed. */
const BLOCK_ROWS = 20_000

export async function* tabulate(batches: AsyncIterable<SluggedBatch>, paint: Paint): AsyncGenerator<string> {
  const format = createTable(['Line', 'Original', 'Slug'], paint)
  const rows: string[][] = []
  for await (const { texts, slugs, numberOf } of batches) {
    for (const [index, text] of texts.entries())
      rows.push([String(numberOf(index)), text, slugs[index] ?? ''])
    if (rows.length >= BLOCK_ROWS) yield format(rows.splice(0))
  }
  yield format(rows)
}
