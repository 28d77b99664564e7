import { PermaslugError } from '@permaslug/core'
import { nearest } from '@permaslug/core/content'
import type { SluggedBatch } from './source.ts'

type Part = (batch: SluggedBatch, index: number) => string | number | undefined

const FIELDS = new Map<string, Part>([
  ['slug', (batch, index) => batch.slugs[index]],
  ['original', (batch, index) => batch.texts[index]],
  ['line_num', (batch, index) => batch.numberOf(index)],
])
/** Escapes for characters that are hard to type in a shell. */
const ESCAPES: Record<string, string> = { '\\t': '\t', '\\n': '\n', '\\\\': '\\' }

function field(name: string): Part {
  const part = FIELDS.get(name)
  if (part) return part
  const near = nearest(name, [...FIELDS.keys()])
  const remedy = near ? `Did you mean {${near}}?` : 'It has {slug}, {original} and {line_num}.'
  throw new PermaslugError('invalid-option', `--output-format has no field {${name}}. ${remedy}`)
}

function literal(source: string): Part {
  const text = source.replace(/\\[tn\\]/g, (found) => ESCAPES[found] ?? found)
  return () => text
}

/** The template is parsed once, so `{slug}` in an item's own text is not replaced. */
export function compileTemplate(template: string): (batch: SluggedBatch) => string {
  const parts = template
    .split(/\{(\w+)\}/)
    .map((piece, index) => (index % 2 === 1 ? field(piece) : literal(piece)))
  if (parts.length === 1) {
    const message = `--output-format is a template, such as '{line_num}: {original} -> {slug}', but "${template}" has no field.`
    throw new PermaslugError('invalid-option', message)
  }
  return (batch) => {
    let lines = ''
    for (let index = 0; index < batch.texts.length; index++) {
      for (const part of parts) lines += part(batch, index)
      lines += '\n'
    }
    return lines
  }
}
