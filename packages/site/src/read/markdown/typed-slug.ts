import { parseFrontmatter } from '@permaslug/core/content'
import { readText } from '../../files/read-text.ts'
import { splitFrontmatter } from './parse.ts'

const MAX_BYTES = 16_000_000

/**
 * The data that a framework parsed from a file, with `slug` as it was typed. The framework has made a number of
 * `1.10`, and a date of `2026-03-01`. The file has front matter, or is YAML, JSON or TOML.
 */
export function withTypedSlug(file: string, data: Record<string, unknown>): Record<string, unknown> {
  if (typeof data.slug !== 'number' && !(data.slug instanceof Date)) return data
  const text = readText(file, MAX_BYTES)
  const whole = { text, format: /\.toml$/i.test(file) ? 'toml' : 'yaml' } as const
  const matter = splitFrontmatter(text, true).matter ?? whole
  return { ...data, slug: parseFrontmatter(matter.text, matter.format).data.slug ?? data.slug }
}
