import { constants } from 'node:buffer'
import { type TransliterateOptions, transliterate } from '@permaslug/core'
import { describe } from '@permaslug/core/content'
import { badInput } from '../file-error.ts'
import type { Batch, Source } from './source.ts'

const BATCH_SIZE = 2048

/** `JSON.parse` leaves the position out of many of its messages, so a second parser finds it. */
async function syntaxError(name: string, text: string): Promise<Error> {
  const { printParseErrorCode, visit } = await import('jsonc-parser')
  let first: Error | undefined
  const onError = (code: number, offset: number, _length: number, line: number, column: number) => {
    const fault = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase()
    first ??= badInput(
      `${name}, line ${line + 1}, column ${column + 1} (position ${offset})`,
      `invalid JSON: ${fault}. If this is no JSON, pass --input-format lines.`,
    )
  }
  try {
    visit(text, { onError }, { disallowComments: true })
  } catch {
    // The parser recurses, and gives up on brackets nested by the thousand.
  }
  return first ?? badInput(name, 'invalid JSON.')
}

async function parseNames(name: string, chunks: AsyncIterable<string>): Promise<string[]> {
  let text = ''
  for await (const chunk of chunks) {
    if (text.length + chunk.length > constants.MAX_STRING_LENGTH) {
      throw badInput(name, 'too large for one JSON text. Lines and CSV can be of any size.')
    }
    text += chunk
  }
  let names: unknown
  try {
    names = JSON.parse(text)
  } catch {
    throw await syntaxError(name, text)
  }
  if (!Array.isArray(names)) {
    throw badInput(
      name,
      `the JSON must be an array of names, such as ["Café"], but it is ${describe(names)}.`,
    )
  }
  const index = names.findIndex((item) => typeof item !== 'string')
  if (index < 0) return names
  throw badInput(name, `the item at index ${index} must be a string, but it is ${describe(names[index])}.`)
}

export function readJson(name: string, text: AsyncIterable<string>, options: TransliterateOptions): Source {
  const formsOf = (original: string, slug: string | undefined) => {
    const ascii = transliterate(original, options).trim()
    return { original, lowercase: ascii.toLowerCase(), uppercase: ascii.toUpperCase(), slug }
  }
  async function* read(): AsyncGenerator<Batch> {
    const names = await parseNames(name, text)
    if (names.length === 0) yield { texts: [], numberOf: () => 1, format: () => '[]\n' }
    for (let start = 0; start < names.length; start += BATCH_SIZE) {
      const texts = names.slice(start, start + BATCH_SIZE)
      const format = (slugs: string[]) => {
        const forms = texts.map((original, index) => formsOf(original, slugs[index]))
        const items = JSON.stringify(forms, null, 2).slice('['.length, -'\n]'.length)
        return `${start === 0 ? '[' : ','}${items}${start + BATCH_SIZE >= names.length ? '\n]\n' : ''}`
      }
      yield { texts, numberOf: (index) => start + index + 1, format }
    }
  }
  return { batches: read(), placeOf: (number) => `${name}, index ${number - 1}` }
}
