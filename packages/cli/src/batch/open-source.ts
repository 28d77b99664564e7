import { extname } from 'node:path'
import { PermaslugError, type TransliterateOptions } from '@permaslug/core'
import type { Input } from '../input/open-input.ts'
import { peek } from '../input/peek.ts'
import type { CsvFlags } from './csv/read-csv.ts'
import { readJson } from './json.ts'
import { readLines } from './lines.ts'
import type { Source } from './source.ts'

export type InputFormat = 'lines' | 'json' | 'csv' | 'tsv'

export interface SourceFlags extends CsvFlags {
  inputFormat?: InputFormat
}

const BY_EXTENSION: Record<string, InputFormat> = {
  '.json': 'json',
  '.csv': 'csv',
  '.tsv': 'tsv',
  '.tab': 'tsv',
}
/** How JSON starts, unlike lines such as `[Draft] Notes` and `[2024] Review`. */
const JSON_START = /^\s*(?:\{\s*"|\[\s*(?:["{]|\[\s*"|\]\s*$|(?:[-\d.]+|null|true|false)\s*(?:,|\]\s*$)))/
/** A start that is too short to tell whether the text is JSON. */
const UNDECIDED = /^\s*(?:[[{]\s*)?$/

function namedFormat(name: string, flags: SourceFlags): InputFormat | undefined {
  const format = flags.inputFormat ?? BY_EXTENSION[extname(name).toLowerCase()]
  if (format === 'csv' || format === 'tsv') return format
  if ((flags.column ?? flags.slugColumn ?? flags.delimiter) === undefined) return format
  if (format === undefined) return 'csv'
  const message = `--column, --slug-column and --delimiter are for CSV and TSV, but the input is read as ${format}. Leave them out, or pass --input-format csv.`
  throw new PermaslugError('invalid-option', message)
}

async function sniffFormat(text: AsyncIterable<string>): Promise<[InputFormat, AsyncIterable<string>]> {
  const { head, all } = await peek(text, (chunks) => chunks.length > 100 || !UNDECIDED.test(chunks.join('')))
  return [JSON_START.test(head.join('')) ? 'json' : 'lines', all]
}

export async function openSource(
  input: Input,
  flags: SourceFlags,
  ascii: TransliterateOptions,
): Promise<Source & { isSpreadsheet?: boolean }> {
  const named = namedFormat(input.name, flags)
  const [format, text] = named ? [named, input.text] : await sniffFormat(input.text)
  if (format === 'lines') return readLines(input.name, text)
  if (format === 'json') return readJson(input.name, text, ascii)
  const { readCsv } = await import('./csv/read-csv.ts')
  return { ...(await readCsv(input.name, text, flags, format === 'tsv')), isSpreadsheet: true }
}
