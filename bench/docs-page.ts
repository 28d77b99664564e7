import { readFileSync, writeFileSync } from 'node:fs'
import type { Report } from './section.ts'

const DOCS = new URL('../docs/', import.meta.url)
const PAGE = new URL('performance.md', DOCS)

/** Puts a report between its comments in docs/performance.md, and its chart beside the page. */
export function writeReport(name: string, { markdown, chart }: Report): void {
  const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`]
  const page = readFileSync(PAGE, 'utf8')
  const [start, end] = [page.indexOf(open), page.indexOf(close)]
  if (start < 0 || end < start)
    throw new Error(`docs/performance.md has no place for ${name}. Add ${open} and ${close}.`)
  writeFileSync(PAGE, `${page.slice(0, start)}${open}\n${markdown}\n${page.slice(end)}`)
  if (chart) writeFileSync(new URL(`${name}.svg`, DOCS), chart)
}
