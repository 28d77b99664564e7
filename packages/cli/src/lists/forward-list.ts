// The file of `forward --input`: a CSV of old and new URLs, or a `_redirects` file.
import { basename } from 'node:path'
import type { Redirect } from '@permaslug/site'
import type { AskedCorrection } from '@permaslug/site/host'
import { formatCell } from '../batch/csv/cells.ts'
import { badInput } from '../file-error.ts'
import { printWarning } from '../terminal/messages.ts'
import { readTable, type Table, withListFile } from './table.ts'

/** Every build reads all of them from the lock. */
const MOST_ROWS = 100_000
const OLD_COLUMN = /^(?:old|from|source|dead|broken|original)(?![a-z])/i
const NEW_COLUMN = /^(?:new|to|target|destination|redirect[ _-]to)(?![a-z])/i
const PATTERN = /\*|\/:[a-z]/i
const NO_ROW = 'it has no row with an old and a new URL, each a full URL or a path that starts with `/`.'

interface Columns {
  old: number
  target: number
  /** How many rows stand above the first pair. */
  headers: number
}

function findColumns(name: string, { top, urlColumns }: Table): Columns {
  for (const [index, cells] of top.entries()) {
    const [old, target] = [
      cells.findIndex((cell) => OLD_COLUMN.test(cell)),
      cells.findIndex((cell) => NEW_COLUMN.test(cell)),
    ]
    if (old >= 0 && target >= 0) return { old, target, headers: index + 1 }
  }
  const [old, target, ...others] = urlColumns
  if (old !== undefined && target !== undefined && others.length === 0)
    return { old, target, headers: top.length }
  throw badInput(
    name,
    'cannot tell which columns have the old and the new URLs. Call them `old` and `new` in a header row.',
  )
}

/** Why a line of `_redirects` says more than that one URL has moved to another. */
function ruleFault([from = '', to, status = '301', ...conditions]: string[]): string | undefined {
  if (to === undefined) return 'it has no new URL'
  if (PATTERN.test(from)) return 'it is a pattern, and a forward is for one URL'
  if (conditions.length > 0 || /^\w+=/.test(to) || status.includes('=')) return 'it has a condition'
  return /^30[12378]!?$/.test(status) ? undefined : `it has the status ${status}, so it is no redirect`
}

export function readForwards(path: string, encoding: string | undefined): Promise<AskedCorrection[]> {
  return withListFile(path, encoding, async (file) => {
    const { name } = file
    const table = readTable(file, { isPlain: basename(name) === '_redirects' })
    if (table.urlColumns.length === 0 && table.top.length === 1) throw badInput(name, NO_ROW)
    const columns =
      table.delimiter === undefined ? { old: 0, target: 1, headers: 0 } : findColumns(name, table)
    const asked: AskedCorrection[] = []
    const unfilled: number[] = []
    let { headers } = columns
    for await (const rows of table.rows) {
      for (const row of rows) {
        if (headers-- > 0) continue
        const place = `${name}, line ${row.line}`
        const isRule = table.delimiter === undefined
        const cells = isRule ? (row.cells[0] as string).replace(/\s#.*/, '').trim().split(/\s+/) : row.cells
        const [old = '', target = ''] = [cells[columns.old], cells[columns.target]]
        const fault = isRule || PATTERN.test(old) ? ruleFault(isRule ? cells : [old, target]) : undefined
        if (fault)
          throw badInput(
            place,
            `${fault}. Write an old and a new URL, or remove the line. Nothing was recorded.`,
          )
        if (target === '') unfilled.push(row.line)
        else asked.push({ old, target, place })
      }
      if (asked.length > MOST_ROWS)
        throw badInput(name, `it has over ${MOST_ROWS} rows, which is the limit. Split it.`)
    }
    if (asked.length === 0) throw badInput(name, NO_ROW)
    if (unfilled.length > 0) {
      const others = unfilled.length > 1 ? `, as were ${unfilled.length - 1} more such rows` : ''
      printWarning(`${name}, line ${unfilled[0]}: it has no new URL, so it was left out${others}.`)
    }
    return asked
  })
}

/** A file that `readForwards` takes. */
export function formatForwards(forwards: readonly Redirect[]): string {
  const rows = [['old', 'new'], ...forwards.map(({ from, to }) => [from, to])]
  return rows.map((cells) => `${cells.map((cell) => formatCell(cell, ',', false)).join(',')}\n`).join('')
}
