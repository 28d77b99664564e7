import { badInput } from '../../file-error.ts'
import { countLineBreaks } from '../../input/line-breaks.ts'
import { peek } from '../../input/peek.ts'
import type { Batch, Source } from '../source.ts'
import { writtenCells } from './cells.ts'
import { findLayout } from './layout.ts'
import { fillGap, findGap, findSlugColumn, STRAY_QUOTE } from './row-editor.ts'
import { DELIMITERS, declaredDelimiter, type Row, readRows, SAMPLE_LENGTH, UNREADABLE } from './rows.ts'

export interface CsvFlags {
  column?: string
  slugColumn?: string
  delimiter?: string
}

/** Slugs are spliced into each row's own text, so the other cells keep their quotes, spaces and line breaks. */
export async function readCsv(
  name: string,
  text: AsyncIterable<string>,
  flags: CsvFlags,
  isTsv: boolean,
): Promise<Source> {
  const { head, all } = await peek(text, (chunks) => chunks.join('').length >= SAMPLE_LENGTH)
  const sample = head.join('')
  const declared = flags.delimiter ?? declaredDelimiter(sample)
  const delimiters = declared ? [declared] : isTsv ? ['\t', ...DELIMITERS] : DELIMITERS
  const layout = findLayout(name, sample, flags.column, delimiters)
  const { delimiter, header, preamble } = layout
  const slugColumn = findSlugColumn(name, layout, flags.slugColumn)
  const carriageReturn = sample.includes('\r\n') || !sample.includes('\r') ? '\r\n' : '\r'
  const quotesAll =
    writtenCells(sample.slice(preamble.length), header, delimiter)?.every((cell) => cell.startsWith('"')) ??
    false
  const placeOf = (line: number) => `${name}, line ${line}`
  let nextLine = countLineBreaks(preamble) + 1

  const place = ({ record, raw }: Row) => {
    const line = nextLine
    nextLine += countLineBreaks(raw.slice(0, -1)) + 1
    const ending = raw.endsWith('\n') ? '\n' : raw.endsWith('\r') ? carriageReturn : ''
    const row = ending ? raw.slice(0, -1) : raw
    const gap = record === UNREADABLE.record ? STRAY_QUOTE : findGap(row, record, layout, slugColumn)
    if (typeof gap === 'string') throw badInput(placeOf(line), gap)
    return { line, gap, ending, text: record[layout.column] ?? '' }
  }
  const fill = ({ gap, ending }: ReturnType<typeof place>, value = '') =>
    fillGap(gap, value, delimiter, quotesAll) + ending

  async function* read(): AsyncGenerator<Batch> {
    let isFirst = true
    for await (const chunk of readRows(all, preamble.length, delimiter)) {
      const rows = chunk.map(place)
      const top = isFirst ? rows.shift() : undefined
      const start = top ? preamble + fill(top, header[slugColumn] ?? flags.slugColumn ?? 'slug') : ''
      isFirst = false
      yield {
        texts: rows.map((row) => row.text),
        numberOf: (index) => rows[index]?.line ?? 0,
        format: (slugs) => start + rows.map((row, index) => fill(row, slugs[index])).join(''),
      }
    }
  }
  return { batches: read(), placeOf }
}
