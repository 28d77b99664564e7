import { describe, nearest } from '@permaslug/core/content'
import { parse } from 'csv-parse/sync'
import { badInput } from '../../file-error.ts'
import { parserOptions, type Row } from './rows.ts'

/** How a file is laid out, as its start shows. */
export interface Layout {
  delimiter: string
  /** The text above the header: a title, empty rows or Excel's `sep=;`. */
  preamble: string
  header: string[]
  /** The index of the column that the user named. */
  column: number
}

/** How many rows are searched for the header, and compared with it. */
const SAMPLE_ROWS = 50

function fold(name: string): string {
  return name.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase()
}

/** The columns with exactly this name, or else those that differ only in case, spaces or Unicode form. */
export function columnsNamed(name: string, header: string[]): number[] {
  const where = (test: (cell: string) => boolean) =>
    header.flatMap((cell, index) => (test(cell) ? index : []))
  const exact = where((cell) => cell === name)
  return exact.length > 0 ? exact : where((cell) => fold(cell) === fold(name))
}

export function sampleRows(head: string, delimiter: string): Row[] {
  return parse(head, { ...parserOptions(delimiter), to: SAMPLE_ROWS }) as unknown as Row[]
}

function noSuchColumn(name: string, column: string | undefined, samples: { rows: Row[] }[]): Error {
  const filled = (row: Row) => row.record.filter((cell) => cell.trim() !== '').map((cell) => cell.trim())
  const firsts = samples.map(({ rows }) => rows.map(filled).find((cells) => cells.length > 1) ?? [])
  const [widest = []] = firsts.sort((a, b) => b.length - a.length)
  const names = widest.length > 0 ? widest : (samples[0]?.rows.flatMap(filled).slice(0, 1) ?? [])
  if (names.length === 0) return badInput(name, 'there is no header row. Put the names of the columns first.')
  const list = `The columns are ${names.slice(0, 20).map(describe).join(', ')}${names.length > 20 ? ', …' : '.'}`
  if (column === undefined) {
    return badInput(
      name,
      `name the column to make slugs from with --column, or pass --input-format lines. ${list}`,
    )
  }
  const near = nearest(column, names)
  return badInput(
    name,
    `there is no column ${describe(column)}. ${near ? `Did you mean ${describe(near)}?` : list}`,
  )
}

function textAbove(head: string, rows: Row[]): string {
  let end = 0
  for (const { raw } of rows) end += raw.length + (head.startsWith('\r\n', end + raw.length - 1) ? 1 : 0)
  return head.slice(0, end)
}

/** The header is the first row that has the column; the delimiter is the one that splits it into the most cells. */
export function findLayout(
  name: string,
  head: string,
  column: string | undefined,
  delimiters: string[],
): Layout {
  const samples = delimiters.map((delimiter) => ({ delimiter, rows: sampleRows(head, delimiter) }))
  const candidates = samples.flatMap(({ delimiter, rows }) => {
    const named = rows.filter(({ record }) => column !== undefined && columnsNamed(column, record).length > 0)
    const misfitsOf = (row: Row) =>
      rows.slice(rows.indexOf(row)).filter(({ record }) => record.length > row.record.length).length
    const [first, second] = named
    // A title above the header may be the same word as the column's name.
    const row = first?.record.length === 1 && second && second.record.length > 1 ? second : first
    if (!row) return []
    return { delimiter, header: row.record, above: rows.slice(0, rows.indexOf(row)), misfits: misfitsOf(row) }
  })
  const [best] = candidates.sort((a, b) => b.header.length - a.header.length || a.misfits - b.misfits)
  if (!best || column === undefined) throw noSuchColumn(name, column, samples)
  const [index = 0, ...others] = columnsNamed(column, best.header)
  if (others.length > 0)
    throw badInput(name, `more than one column is called ${describe(column)}. Rename one.`)
  return {
    delimiter: best.delimiter,
    preamble: textAbove(head, best.above),
    header: best.header,
    column: index,
  }
}
