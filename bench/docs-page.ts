import { readFileSync, writeFileSync } from 'node:fs'
import type { Report } from './section.ts'

const DOCS = new URL('../docs/', import.meta.url)
const PAGE = new URL('performance.md', DOCS)

/** Puts a report between its comments in docs/performance.md, or at the end, and its chart beside the page. */
export function writeReport(name: string, title: string, { markdown, chart }: Report): void {
  const [open, close] = [`<!-- bench:${name} -->`, `<!-- /bench:${name} -->`]
  const block = `${open}\n\n${markdown}\n\n${close}`
  const page = readFileSync(PAGE, 'utf8')
  const place = new RegExp(`${open}.*${close}`, 's')
  writeFileSync(
    PAGE,
    place.test(page) ? page.replace(place, () => block) : `${page}\n## ${title}\n\n${block}\n`,
  )
  if (chart) writeFileSync(new URL(`${name}.svg`, DOCS), chart)
}
