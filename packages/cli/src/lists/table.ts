// Reads a file that has URLs in rows, as people save one: a CSV in any dialect, or plain lines.
import { columnsNamed, sampleRows } from '../batch/csv/layout.ts'
import { DELIMITERS, declaredDelimiter, readRows, SAMPLE_LENGTH, UNREADABLE } from '../batch/csv/rows.ts'
import { readLines } from '../batch/lines.ts'
import { badInput } from '../file-error.ts'
import { countLineBreaks } from '../input/line-breaks.ts'
import { openInput } from '../input/open-input.ts'
import { peek } from '../input/peek.ts'

/** About two million rows of an export. */
const MAX_CHARACTERS = 250_000_000
/** A few URLs may have a comma in them, so a delimiter must split nearly every row. */
const SHARE_SPLIT = 0.8

export interface ListFile {
  name: string
  /** Its start. */
  sample: string
  text: AsyncIterable<string>
}

export interface TableRow {
  cells: string[]
  line: number
}

export interface Table {
  /** Undefined for plain lines, each of which is one cell. */
  delimiter: string | undefined
  /** The rows above the first that has a URL: a title, the names of the columns. */
  top: string[][]
  /** The columns in which most rows have a URL. */
  urlColumns: number[]
  /** All rows, the top ones too, but for blank ones and comments. */
  rows: AsyncIterable<TableRow[]>
}

/** A full URL, a path from the root, or a host and a path as analytics export them. */
export const isUrlLike = (cell: string): boolean =>
  /^(?:https?:\/\/|\/|[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}\/)/i.test(cell)

/** Spreadsheets leave spaces of any kind around a value, and an apostrophe before text. */
const tidy = (cell: string) => cell.replace(/^[\s\u200b]*(?:'(?=\/|http))?/, '').trimEnd()
const isFilled = (cells: string[]) =>
  cells.some((cell) => cell !== '') && !/^#(?![\w/-]+$)/.test(cells[0] ?? '')

/** Opens a file, or standard input for `-`, for as long as `read` takes. */
export async function withListFile<Result>(
  path: string,
  encoding: string | undefined,
  read: (file: ListFile) => Promise<Result>,
): Promise<Result> {
  const { name, text, close } = await openInput(path, encoding)
  async function* limited() {
    let length = 0
    for await (const chunk of text) {
      length += chunk.length
      if (length > MAX_CHARACTERS)
        throw badInput(name, `it is over the limit of ${MAX_CHARACTERS / 1e6} MB. Split it.`)
      yield chunk
    }
  }
  try {
    const { head, all } = await peek(limited(), (chunks) => chunks.join('').length >= SAMPLE_LENGTH)
    const sample = head.join('')
    if (sample.trim() === '') throw badInput(name, 'it is empty. Name a file that has URLs in it.')
    return await read({ name, sample, text: all })
  } finally {
    close()
  }
}

function layoutOf(rows: string[][]): Pick<Table, 'top' | 'urlColumns'> & { data: string[][] } {
  const filled = rows.map((cells) => cells.map(tidy)).filter(isFilled)
  const data = filled.filter((cells) => cells.some(isUrlLike))
  const width = Math.max(0, ...data.map((cells) => cells.length))
  const urlColumns = [...Array(width).keys()].filter(
    (column) => data.filter((cells) => isUrlLike(cells[column] ?? '')).length * 2 >= data.length,
  )
  return { top: data[0] ? filled.slice(0, filled.indexOf(data[0])) : filled, urlColumns, data }
}

/** The delimiter that splits the rows best: as it splits the header, and with no other delimiter left in the URLs. */
function findDelimiter({ name, sample }: ListFile): string | undefined {
  const candidates = DELIMITERS.flatMap((delimiter) => {
    const { top, data } = layoutOf(sampleRows(sample, delimiter).map(({ record }) => record))
    const split = data.filter((cells) => cells.length > 1)
    const hasHeader = split.some((cells) => cells.length === top.at(-1)?.length)
    const isTable =
      hasHeader ||
      (split.length >= data.length * SHARE_SPLIT && split.length > (/\.[ct]sv$/i.test(name) ? 0 : 1))
    const clean = data.filter((cells) => cells.some((cell) => isUrlLike(cell) && !/[,;\t|"]/.test(cell)))
    return isTable ? { delimiter, score: Number(hasHeader) + clean.length / data.length } : []
  })
  return declaredDelimiter(sample) ?? candidates.sort((a, b) => b.score - a.score)[0]?.delimiter
}

const asCells = (line: string) => [
  tidy(line).replace(/^"(.*)"$/, (_, text) => tidy(text.replaceAll('""', '"'))),
]

const openQuote = (name: string, line: number) =>
  badInput(`${name}, line ${line}`, 'a quote is not closed. Close it, or export the file again.')

async function* lineRows({ name, text }: ListFile): AsyncGenerator<TableRow[]> {
  for await (const { texts, numberOf } of readLines(name, text).batches) {
    const open = texts.findIndex((line) => /^"[^"]*$/.test(line))
    if (open >= 0) throw openQuote(name, numberOf(open))
    yield texts
      .map((line, index) => ({ cells: asCells(line), line: numberOf(index) }))
      .filter(({ cells }) => isFilled(cells))
  }
}

async function* csvRows({ name, text }: ListFile, delimiter: string): AsyncGenerator<TableRow[]> {
  let nextLine = 1
  for await (const chunk of readRows(text, 0, delimiter)) {
    const rows = chunk.map(({ record, raw }) => {
      const [line, cells] = [nextLine, record.map(tidy)]
      nextLine += countLineBreaks(raw.slice(0, -1)) + 1
      // A URL has no line break, so a quote that was left open has swallowed the next rows.
      if (record === UNREADABLE.record || cells.some((cell) => isUrlLike(cell) && /[\r\n]/.test(cell)))
        throw openQuote(name, line)
      return { cells, line }
    })
    yield rows.filter(({ cells }) => isFilled(cells))
  }
}

export function readTable(file: ListFile, { isPlain = false }: { isPlain?: boolean } = {}): Table {
  const delimiter = isPlain ? undefined : findDelimiter(file)
  const sampled =
    delimiter === undefined
      ? file.sample.split(/[\r\n]+/, 100).map(asCells)
      : sampleRows(file.sample, delimiter).map(({ record }) => record)
  const { top, urlColumns } = layoutOf(sampled)
  return {
    delimiter,
    top,
    urlColumns,
    rows: delimiter === undefined ? lineRows(file) : csvRows(file, delimiter),
  }
}

/** The index of the column with this name, in whichever top row has it. */
export function findColumn({ top }: Table, name: string): number | undefined {
  return top.toReversed().flatMap((cells) => columnsNamed(name, cells))[0]
}
