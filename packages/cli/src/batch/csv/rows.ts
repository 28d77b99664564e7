import { pipeline, Readable } from 'node:stream'
import { type Options, parse } from 'csv-parse'
import { LONGEST_ITEM } from '../lines.ts'

/** A row's cells and its text. If the row ends in CRLF, the parser puts only the CR in `raw`. */
export interface Row {
  record: string[]
  raw: string
}

/** As forgiving as a spreadsheet: `5" disk` needs no quotes, and rows may differ in length. */
export function parserOptions(delimiter: string): Options {
  return {
    delimiter,
    raw: true,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_quotes: true,
    relax_column_count: true,
    skip_records_with_error: true,
    max_record_size: LONGEST_ITEM,
  }
}

export const DELIMITERS: string[] = [',', ';', '\t', '|']
/** How much of a file's start is searched for its layout. */
export const SAMPLE_LENGTH = 60_000
export const UNREADABLE: Row = { record: [], raw: '' }

/** The rows after the first `skip` characters, as many at a time as are ready. */
export async function* readRows(
  text: AsyncIterable<string>,
  skip: number,
  delimiter: string,
): AsyncGenerator<Row[]> {
  async function* body() {
    let left = skip
    for await (const chunk of text) {
      if (chunk.length > left) yield chunk.slice(left)
      left = Math.max(left - chunk.length, 0)
    }
  }
  const parser = parse(parserOptions(delimiter))
  // Report a bad row in its place in the stream. An error event would come before earlier rows and miscount lines.
  parser.on('skip', () => parser.push(UNREADABLE))
  // An error in the text comes out of the loop below.
  pipeline(Readable.from(body(), { highWaterMark: 1 }), parser, () => {})
  for await (const first of parser) {
    const rows: Row[] = [first]
    for (let row = parser.read(); row !== null; row = parser.read()) rows.push(row)
    yield rows
  }
}

/** Excel names the delimiter in a first line such as `sep=;`. */
export function declaredDelimiter(sample: string): string | undefined {
  return /^sep=(.)[\r\n]/i.exec(sample)?.[1]
}
