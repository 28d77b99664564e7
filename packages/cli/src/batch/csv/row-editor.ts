import { describe } from '@permaslug/core/content'
import { badInput } from '../../file-error.ts'
import { isBlank } from '../source.ts'
import { formatCell, writtenCells } from './cells.ts'
import { columnsNamed, type Layout } from './layout.ts'

/** A row's text before and after its slug. A blank row has no `after`, and gets no slug. */
export interface Gap {
  before: string
  after?: string
}

export const STRAY_QUOTE =
  'a quote is out of place or never closed. Put the cell in quotes, and double those inside it.'

/** The index of the column that slugs go into. One that exists is overwritten only if the user has named it. */
export function findSlugColumn(name: string, { header, column }: Layout, named: string | undefined): number {
  const [existing] = columnsNamed(named ?? 'slug', header)
  if (existing === undefined) return header.length
  if (named !== undefined) return existing
  const overwrite = existing === column ? '' : ', or --slug-column slug to overwrite it'
  const problem = `there is a column ${describe(header[existing])} already. Pass --slug-column with another name${overwrite}.`
  throw badInput(name, problem)
}

/** Finds where the slug goes in a row, which has no line break. Returns a message if the row is invalid. */
export function findGap(row: string, values: string[], layout: Layout, slugColumn: number): Gap | string {
  const { delimiter, header } = layout
  if (values.length === 1 && isBlank(row)) return { before: row }
  if (values.length > header.length && !values.slice(header.length).every(isBlank)) {
    return `the row has ${values.length} cells, but the header ${header.length}. Quote cells that hold ${describe(delimiter)}, or name the --delimiter.`
  }
  const isAppended = values.length <= slugColumn
  // The parser leaves the opening quote on a cell whose closing quote is out of place.
  const cells =
    isAppended && !values.some((value) => value.startsWith('"')) ? [] : writtenCells(row, values, delimiter)
  if (!cells) return STRAY_QUOTE
  if (isAppended) return { before: row + delimiter.repeat(slugColumn - values.length + 1), after: '' }
  const rest = cells.slice(slugColumn < header.length ? slugColumn + 1 : slugColumn)
  return { before: [...cells.slice(0, slugColumn), ''].join(delimiter), after: ['', ...rest].join(delimiter) }
}

export function fillGap(
  { before, after }: Gap,
  value: string,
  delimiter: string,
  alwaysQuote: boolean,
): string {
  return after === undefined ? before : before + formatCell(value, delimiter, alwaysQuote) + after
}
