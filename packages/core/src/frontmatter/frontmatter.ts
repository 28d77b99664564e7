import { parse as parseToml, TomlError } from 'smol-toml'
import { YAMLError } from 'yaml'
import { messageOf } from '../errors.ts'
import { isRecord } from '../options/check.ts'
import { isLocale } from '../options/locale.ts'
import { parseYaml } from './yaml.ts'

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
/** These hold paths, so `1.10` and `007` are not numbers. */
const PATH_KEYS = ['slug', 'redirect_from']

function toJson(data: unknown): unknown {
  let count = 0
  const copy = (value: unknown, depth: number): unknown => {
    if (depth > MAX_DEPTH) throw new Error(`it nests deeper than the limit of ${MAX_DEPTH} levels`)
    if (++count > MAX_VALUES) throw new Error(`it expands to more than the limit of ${MAX_VALUES} values`)
    if (value instanceof Date) return value.toISOString()
    if (value instanceof Map) return copy(Object.fromEntries(value), depth)
    if (Array.isArray(value) || value instanceof Set || value instanceof Uint8Array)
      return [...value].map((item) => copy(item, depth + 1))
    if (!isRecord(value)) return typeof value === 'bigint' ? String(value) : value
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, depth + 1)]))
  }
  return copy(data, 0)
}

function parseTomlAsTyped(source: string): Frontmatter {
  const data: Frontmatter = parseToml(source)
  for (const key of PATH_KEYS) {
    if (typeof data[key] !== 'number') continue
    data[key] = new RegExp(`^[ \\t]*["']?${key}["']?\\s*=\\s*([^\\s#]+)`, 'm').exec(source)?.[1] ?? data[key]
  }
  return data
}

function parse(source: string, format: FrontmatterFormat): Frontmatter {
  if (source.length > MAX_LENGTH) throw new Error(`it is over the limit of ${MAX_LENGTH} characters`)
  const data = toJson(format === 'toml' ? parseTomlAsTyped(source) : parseYaml(source, PATH_KEYS))
  // Front matter that is plain text or a list counts as empty, because frameworks build such a page too.
  return isRecord(data) ? data : {}
}

function placeOf(error: unknown, source: string): { line: number; column: number } {
  if (error instanceof TomlError) return { line: error.line, column: error.column }
  const lines = source.slice(0, error instanceof YAMLError ? error.pos[0] : 0).split('\n')
  return { line: lines.length, column: (lines.at(-1) as string).length + 1 }
}

export function parseFrontmatter(source: string, format: FrontmatterFormat): ParsedFrontmatter {
  try {
    return { data: parse(source, format) }
  } catch (error) {
    const message = messageOf(error).split('\n', 1)[0] as string
    return { data: {}, error: { message, ...placeOf(error, source) } }
  }
}

/** The page's locale, if its `lang` is a language tag. Sites use the key for other things too. */
export function localeIn({ lang }: Frontmatter): string | undefined {
  return isLocale(lang) ? lang : undefined
}
