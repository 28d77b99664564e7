import type { Options } from 'csv-parse'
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
