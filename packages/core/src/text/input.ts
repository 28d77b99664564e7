import { describe, PermaslugError } from '../errors.ts'

/** The longest text that one call takes, in UTF-16 code units. */
const MAX_TEXT_LENGTH = 50_000_000
/** A few characters spell out as whole phrases; this keeps the result inside what a string can hold. */
const MAX_RESULT_LENGTH = 300_000_000

export function checkText(text: unknown): asserts text is string {
  if (typeof text !== 'string') {
    throw new PermaslugError('invalid-input', `The text must be a string, but it is ${describe(text)}.`)
  }
  if (text.length > MAX_TEXT_LENGTH) throw tooLarge('text', MAX_TEXT_LENGTH)
}

export function checkResultLength(length: number): void {
  if (length > MAX_RESULT_LENGTH) throw resultTooLarge()
}

export function resultTooLarge(): PermaslugError {
  return tooLarge('result', MAX_RESULT_LENGTH)
}

function tooLarge(what: string, limit: number): PermaslugError {
  const message = `The ${what} is over the limit of ${limit} characters. Split the text, or use createTransliterateStream.`
  return new PermaslugError('input-too-large', message)
}

/** Strings are iterable too, but a caller who passes one meant a list. */
export function checkIterable(texts: unknown): asserts texts is Iterable<unknown> {
  if (typeof texts !== 'object' || texts === null || !(Symbol.iterator in texts)) {
    throw new PermaslugError('invalid-input', `The texts must be a list of strings, not ${describe(texts)}.`)
  }
}

export function checkItem(text: unknown, index: number): string {
  if (typeof text === 'string') return text
  throw new PermaslugError('invalid-input', `Item ${index} must be a string, but it is ${describe(text)}.`)
}
