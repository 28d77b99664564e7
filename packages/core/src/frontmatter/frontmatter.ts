import { CORE_SCHEMA, FAILSAFE_SCHEMA, loadAll, mergeTag, YAMLException } from 'js-yaml'
import { parse as parseToml, TomlError } from 'smol-toml'
import { messageOf } from '../errors.ts'
import { isRecord } from '../options/check.ts'
import { isLocale } from '../options/locale.ts'

export type Frontmatter = Record<string, unknown>
export type FrontmatterFormat = 'yaml' | 'toml'

export interface ParsedFrontmatter {
  /** Plain JSON values; empty if there is an error. */
  data: Frontmatter
  /** Lines count from the first one inside the fences. */
  error?: { message: string; line: number; column: number }
}

const MAX_LENGTH = 1_000_000
const MAX_DEPTH = 100
/** YAML aliases can make a few lines stand for billions of values. */
const MAX_VALUES = 500_000
const YAML_SCHEMA = CORE_SCHEMA.withTags(mergeTag)

function toJson(data: unknown): unknown {
  let count = 0
  const copy = (value: unknown, depth: number): unknown => {
    if (depth > MAX_DEPTH) throw new Error(`it nests deeper than the limit of ${MAX_DEPTH} levels`)
    if (++count > MAX_VALUES) throw new Error(`it expands to more than the limit of ${MAX_VALUES} values`)
    if (value instanceof Date) return value.toISOString()
    if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1))
    if (!isRecord(value)) return typeof value === 'bigint' ? String(value) : value
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, depth + 1)]))
  }
  return copy(data, 0)
}

/** `slug: 1.10` and `slug: 007` are paths, not numbers. */
function slugAsTyped(source: string, format: FrontmatterFormat): unknown {
  if (format === 'toml') return /^\s*slug\s*=\s*([^\s#]+)/m.exec(source)?.[1]
  const [line = ''] = /^["']?slug["']?\s*:.*/m.exec(source) ?? []
  return (loadAll(line, { schema: FAILSAFE_SCHEMA })[0] as Frontmatter | undefined)?.slug
}

function parse(source: string, format: FrontmatterFormat): Frontmatter {
  if (source.length > MAX_LENGTH) throw new Error(`it is over the limit of ${MAX_LENGTH} characters`)
  const parsed = format === 'toml' ? parseToml(source) : loadAll(source, { schema: YAML_SCHEMA })[0]
  const data = toJson(parsed ?? {})
  if (!isRecord(data)) throw new Error('it must be a list of `key: value` lines')
  if (typeof data.slug === 'number') data.slug = slugAsTyped(source, format) || String(data.slug)
  return data
}

export function parseFrontmatter(source: string, format: FrontmatterFormat): ParsedFrontmatter {
  try {
    return { data: parse(source, format) }
  } catch (error) {
    if (error instanceof YAMLException) {
      const { line = 0, column = 0 } = error.mark ?? {}
      return { data: {}, error: { message: error.reason, line: line + 1, column: column + 1 } }
    }
    const { line, column } = error instanceof TomlError ? error : { line: 1, column: 1 }
    return { data: {}, error: { message: messageOf(error).split('\n', 1)[0] as string, line, column } }
  }
}

/** The page's locale, if its `lang` is a language tag. Sites use the key for other things too. */
export function localeIn({ lang }: Frontmatter): string | undefined {
  return isLocale(lang) ? lang : undefined
}
