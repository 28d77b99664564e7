import { describe, PermaslugError } from '../errors.ts'
import { nearest } from './nearest.ts'

/** What an option accepts: a test, and the words for it in an error. */
export interface Expectation {
  expected: string
  test(value: unknown): boolean
}

export type Schema<Options> = Record<keyof Options, Expectation>

export const aString: Expectation = { expected: 'a string', test: (value) => typeof value === 'string' }
export const aBoolean: Expectation = {
  expected: 'true or false',
  test: (value) => typeof value === 'boolean',
}
export const aFunction: Expectation = { expected: 'a function', test: (value) => typeof value === 'function' }
export const anObject: Expectation = { expected: 'an object', test: isRecord }
export const strings: Expectation = listOf(aString, 'a list of strings')

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function integerFrom(least: number): Expectation {
  return {
    expected: `a whole number, ${least} or more`,
    test: (value) => Number.isInteger(value) && (value as number) >= least,
  }
}

export function oneOf(...values: readonly unknown[]): Expectation {
  return { expected: values.map(describe).join(' or '), test: (value) => values.includes(value) }
}

export function either(...choices: Expectation[]): Expectation {
  return {
    expected: choices.map((choice) => choice.expected).join(' or '),
    test: (value) => choices.some((choice) => choice.test(value)),
  }
}

export function listOf(item: Expectation, expected = `a list of ${item.expected}`): Expectation {
  return { expected, test: (value) => Array.isArray(value) && [...value].every(item.test) }
}

export function invalidOption(name: string, problem: string): PermaslugError {
  return new PermaslugError('invalid-option', `Option \`${name}\` ${problem}`)
}

/** Throws for an option that is unknown or of the wrong kind. `prefix` is the path to a nested group. */
export function checkOptions(options: unknown, schema: Record<string, Expectation>, prefix = ''): void {
  if (!isRecord(options)) {
    throw new PermaslugError('invalid-option', `The options must be an object, not ${describe(options)}.`)
  }
  for (const name in options) {
    const expectation = Object.hasOwn(schema, name) ? schema[name] : undefined
    const value = options[name]
    if (!expectation) throw unknownOption(name, Object.keys(schema), prefix)
    if (value !== undefined && !expectation.test(value)) {
      throw invalidOption(prefix + name, `must be ${expectation.expected}, but it is ${describe(value)}.`)
    }
  }
}

/** The options as they are now, inherited ones too, so that a later change to the object has no effect. */
export function checkedCopy<Options extends object>(given: Options, schema: Schema<Options>): Options {
  checkOptions(given, schema)
  const options = {} as Options
  for (const name in given) options[name] = given[name]
  return options
}

/** What other slug libraries call our options. */
const FOREIGN_NAMES = new Map([
  ['lower', 'case'],
  ['lowercase', 'case'],
  ['delimiter', 'separator'],
  ['customReplacements', 'replacements'],
  ['preserveCharacters', 'validChars'],
  ['remove', 'ignoreChars'],
  ['lang', 'locale'],
])

function unknownOption(name: string, known: string[], prefix: string): PermaslugError {
  const near = known.find((ours) => ours === FOREIGN_NAMES.get(name)) ?? nearest(name, known)
  const remedy = near ? `Did you mean \`${prefix}${near}\`?` : `The options are ${known.join(', ')}.`
  return new PermaslugError('invalid-option', `Unknown option \`${prefix}${name}\`. ${remedy}`)
}

/** Wraps a user's text callback so that a wrong result names the option. */
export function checkedCallback(name: string, callback: (text: string) => string): (text: string) => string {
  return (text) => {
    const result: unknown = callback(text)
    if (typeof result === 'string') return result
    throw invalidOption(name, `must return a string, but it returned ${describe(result)}.`)
  }
}
