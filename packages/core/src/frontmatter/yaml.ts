// Reads YAML with the same library and settings as Astro, except that a date stays the text that was typed.
import {
  type Document,
  isAlias,
  isScalar,
  isSeq,
  parseAllDocuments,
  visit,
  type YAMLError,
  YAMLParseError,
} from 'yaml'

/** Aliases can make a few lines stand for billions of values. The library counts each use, nested ones multiplied. */
const MAX_ALIASES = 10_000

const OPTIONS = { merge: true, uniqueKeys: false, prettyErrors: false, logLevel: 'error' } as const
/** Deeper than any key. Inside brackets and quotes, space at the start of a line means nothing. */
const INDENT = ' '.repeat(64)
/** The source is parsed again after each line that is indented. This limits the characters parsed in total. */
const MAX_REREAD = 2_000_000

/**
 * Astro 5 and 6 accept brackets and quotes that go on over lines with too little indentation, which the
 * standard forbids. Gives nothing if indenting those lines does not mend the document.
 */
function readIndented(source: string, first: YAMLError): Document | undefined {
  let [text, error, done] = [source, first, -1]
  for (let read = 0; read < MAX_REREAD; read += text.length) {
    if (error.code !== 'BAD_INDENT' && error.code !== 'MISSING_CHAR') break
    const start = text.lastIndexOf('\n', error.pos[0]) + 1
    if (start <= done || !/^Flow |^Missing closing/.test(error.message)) break
    done = start
    text = text.slice(0, start) + INDENT + text.slice(start)
    const [document] = parseAllDocuments(text, OPTIONS)
    if (!document?.errors[0]) return document
    error = document.errors[0]
  }
  return undefined
}

function readDocument(source: string): Document | undefined {
  const [document] = parseAllDocuments(source, OPTIONS)
  const error = document?.errors[0]
  if (!error) return document
  if (document.errors.some(({ code }) => code === 'RESOURCE_EXHAUSTION'))
    throw new Error('it is nested too deeply')
  const mended = readIndented(source, error)
  if (!mended) throw error
  return mended
}

/** Finds repeated keys. The library's own check takes quadratic time. */
function checkKeys(document: Document): void {
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>()
      for (const { key } of items) {
        if (!isScalar(key)) continue
        const [start = 0, end = 0] = key.range ?? []
        if (seen.has(key.value))
          throw new YAMLParseError([start, end], 'DUPLICATE_KEY', `the key \`${key.source}\` is there twice`)
        seen.add(key.value)
      }
    },
  })
}

function keepAsTyped(document: Document, given: unknown): void {
  const node = isAlias(given) ? given.resolve(document) : given
  if (isScalar(node) && typeof node.value === 'number') node.value = node.source
  for (const item of isSeq(node) ? node.items : []) if (!isAlias(item)) keepAsTyped(document, item)
}

/** A `key: text` line that YAML can only read as a string: it starts with a letter, or is quoted with no escapes. */
const TEXT_LINE = /^([a-z][\w-]{0,99}): +(?:(\p{L}[^#:\p{Cc}]*(?<! ))|"([^"\\\p{Cc}]*)"|'([^'\p{Cc}]*)') *$/iu
const KEYWORD = /^(?:null|true|false)$/i

/** A fast path for front matter with only such lines. The YAML library takes longer than parsing the whole page. */
function readTextLines(source: string): Record<string, string> | undefined {
  const data: Record<string, string> = {}
  for (const line of source.split('\n')) {
    const [, key, plain = '', double, single] = TEXT_LINE.exec(line) ?? []
    if (key === undefined || key in data || KEYWORD.test(key) || KEYWORD.test(plain)) return undefined
    data[key] = double ?? single ?? plain
  }
  return data
}

/** The first document of `source`. A number under one of `textKeys` is given as the text that was typed. */
export function parseYaml(source: string, textKeys: readonly string[]): unknown {
  const simple = readTextLines(source)
  if (simple) return simple
  const document = readDocument(source)
  if (!document) return undefined
  checkKeys(document)
  for (const key of textKeys) keepAsTyped(document, document.get(key, true))
  try {
    return document.toJS({ maxAliasCount: MAX_ALIASES })
  } catch (cause) {
    if (!String(cause).includes('Excessive alias count')) throw cause
    throw new Error(`its aliases expand past the limit of ${MAX_ALIASES} uses`, { cause })
  }
}
