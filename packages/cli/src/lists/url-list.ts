// The file of `check --urls`: a sitemap, one URL a line, or a CSV with a column of URLs.
import { describe } from '@permaslug/core/content'
import type { UrlList } from '@permaslug/site'
import { locator, MAX_SITEMAP_BYTES, scanSitemap } from '@permaslug/site/host'
import { badInput } from '../file-error.ts'
import { printWarning } from '../terminal/messages.ts'
import { findColumn, isUrlLike, type ListFile, readTable, type Table, withListFile } from './table.ts'

export interface ListFlags {
  column?: string | undefined
  encoding?: string | undefined
}

type Entries = UrlList['urls'][number][]

/** If all of them are dead, their problems take about 1.5 GB. */
const MOST_URLS = 2_000_000
/** Exports of dead links also say where each link was found, or where it should lead. */
const OTHER_COLUMN = /refer|source|found on|linked from|parent|redirect|canonical|^new\b/i

async function readSitemap({ name, text }: ListFile): Promise<Entries> {
  let xml = ''
  for await (const chunk of text) {
    xml += chunk
    if (xml.length > MAX_SITEMAP_BYTES)
      throw badInput(name, 'it is over the limit of 50 MB for a sitemap. Split it.')
  }
  const { rootName, isWhole, links } = scanSitemap(xml)
  if (rootName === 'sitemapindex')
    throw badInput(name, `it only lists other sitemaps. Name one of those, such as ${links[0]?.url}.`)
  if (rootName !== 'urlset')
    throw badInput(name, 'it is XML or HTML, but no sitemap. Name a sitemap, a CSV or a list of URLs.')
  if (!isWhole) throw badInput(name, 'the sitemap is cut off before `</urlset>`. Save it again.')
  const locate = locator(xml)
  return links.map(({ url, offset }) => ({ url, line: locate(offset).line }))
}

function chooseColumn(name: string, table: Table, wanted: string | undefined): number {
  const header = table.top.at(-1) ?? []
  const names = `The columns are ${header.slice(0, 20).map(describe).join(', ')}.`
  if (wanted !== undefined) {
    const column = findColumn(table, wanted)
    if (column !== undefined) return column
    throw badInput(
      name,
      `there is no column ${describe(wanted)}. ${header.length > 0 ? names : 'Give it a header row.'}`,
    )
  }
  const likely = table.urlColumns.filter((column) => !OTHER_COLUMN.test(header[column] ?? ''))
  const [column = 0, ...others] = likely.length > 0 ? likely : table.urlColumns
  if (others.length === 0) return column
  const remedy =
    header.length > 1 ? `Name one with --column. ${names}` : 'Give it a header row, and pass --column.'
  throw badInput(name, `several columns have URLs. ${remedy}`)
}

async function readRows(file: ListFile, wanted: string | undefined): Promise<Entries> {
  const { name } = file
  const table = readTable(file)
  const column = chooseColumn(name, table, wanted)
  const urls: Entries = []
  const skipped: { count: number; first?: string } = { count: 0 }
  // The last top row is the header. In plain lines, that is only so if it is a word such as `URL`.
  let headers = table.delimiter === undefined && /[/.]/.test(table.top.join()) ? 0 : table.top.length
  for await (const rows of table.rows) {
    for (const { cells, line } of rows) {
      const cell = cells[column] ?? ''
      if (headers-- > 0) continue
      if (isUrlLike(cell)) urls.push({ url: /^(?:\/|https?:)/i.test(cell) ? cell : `https://${cell}`, line })
      else if (skipped.count++ === 0) skipped.first = `line ${line}: ${describe(cell)}`
    }
    if (urls.length > MOST_URLS)
      throw badInput(name, `it has over ${MOST_URLS} URLs, which is the limit. Split it.`)
  }
  if (urls.length > 0 && skipped.first) {
    const others = skipped.count > 1 ? `, nor were ${skipped.count - 1} more such rows` : ''
    printWarning(`${name}, ${skipped.first} is no URL, so it was not checked${others}.`)
  }
  return urls
}

export function readUrlList(path: string, { column, encoding }: ListFlags): Promise<UrlList> {
  return withListFile(path, encoding, async (file) => {
    const urls = /^\s*</.test(file.sample) ? await readSitemap(file) : await readRows(file, column)
    if (urls.length > 0) return { file: file.name, urls }
    const expected = 'a sitemap, a CSV or a list whose URLs start with `https://` or `/`'
    throw badInput(file.name, `it has no URL. Name ${expected}.`)
  })
}
