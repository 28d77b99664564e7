import type { Corpus } from './corpus.ts'

/** One part of the benchmark. In docs/performance.md its table stands between `<!-- bench:NAME -->` comments. */
export interface Section {
  name: string
  title: string
  run(corpus: Corpus): Report | Promise<Report>
}

export interface Report {
  markdown: string
  /** SVG, written to docs/NAME.svg. */
  chart?: string
}

/** A Markdown table, padded so that it reads in a terminal too. All columns but the first are figures. */
export function table(header: string[], rows: string[][]): string {
  const widths = header.map((_, i) => Math.max(3, ...[header, ...rows].map((row) => row[i]?.length ?? 0)))
  const rule = widths.map((width, i) => (i === 0 ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`))
  const line = (row: string[]) =>
    `| ${widths.map((width, i) => (i === 0 ? row[i]?.padEnd(width) : row[i]?.padStart(width))).join(' | ')} |`
  return [header, rule, ...rows].map(line).join('\n')
}

export function ratio(value: number): string {
  return `${value.toFixed(value < 2 ? 2 : value < 20 ? 1 : 0)}×`
}

export function whole(value: number): string {
  return Math.round(value).toLocaleString('en')
}
