import { describe, PermaslugError } from '../errors.ts'
import { memoize } from '../options/memoize.ts'
import type { TransliterateOptions } from '../options/types.ts'
import { checkText } from '../text/input.ts'
import { TextBuilder } from '../text/text-builder.ts'
import { writeInto } from '../text/write-into.ts'
import { Splitter } from './splitter.ts'
import { compileTransliteration, Writer } from './writer.ts'

const transliterationFor = memoize(compileTransliteration)

/** Takes one text in chunks, and gives what can be written so far. */
function begin(options: TransliterateOptions | undefined): (chunk: string, isLast: boolean) => string {
  // A number is the index that `texts.map(transliterate)` passes.
  const transliteration = transliterationFor(
    options === undefined || typeof options === 'number' ? {} : options,
  )
  const splitter = new Splitter(transliteration.replace, transliteration.byLine)
  const writer = new Writer(transliteration)
  return (chunk, isLast) => {
    const result = new TextBuilder()
    for (const piece of splitter.split(chunk, isLast)) writer.write(piece, result)
    return result.toString()
  }
}

/**
 * Writes text in ASCII, keeping its case, spaces and punctuation.
 * @example transliterate('Café 北京') // 'Cafe Bei Jing'
 */
export function transliterate(text: string, options?: TransliterateOptions): string {
  checkText(text)
  return begin(options)(text, true)
}

/** Writes the result into `target` and gives the byte count. If it does not fit, throws and writes nothing. */
export function transliterateInto(text: string, target: Uint8Array, options?: TransliterateOptions): number {
  return writeInto(transliterate(text, options), target)
}

/** Strings or UTF-8 bytes in, strings out. The result is that of `transliterate`, however the input is cut. */
export function createTransliterateStream(
  options?: TransliterateOptions,
): TransformStream<string | Uint8Array, string> {
  const next = begin(options)
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
  const decode = (chunk: unknown): string => {
    if (typeof chunk === 'string') return decoder.decode() + chunk
    if (ArrayBuffer.isView(chunk)) return decoder.decode(chunk as Uint8Array, { stream: true })
    throw new PermaslugError(
      'invalid-input',
      `A chunk must be a string or UTF-8 bytes, not ${describe(chunk)}.`,
    )
  }
  const emit = (controller: TransformStreamDefaultController<string>, ascii: string) => {
    if (ascii !== '') controller.enqueue(ascii)
  }
  return new TransformStream({
    transform: (chunk, controller) => emit(controller, next(decode(chunk), false)),
    flush: (controller) => emit(controller, next(decoder.decode(), true)),
  })
}
