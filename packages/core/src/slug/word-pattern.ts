import { describe, messageOf } from '../errors.ts'
import { invalidOption } from '../options/check.ts'
import { globalCopy, type TextStep } from '../rules/replacements.ts'

function toRegExp(pattern: RegExp | string): RegExp {
  if (pattern instanceof RegExp) return globalCopy(pattern)
  try {
    return new RegExp(pattern, /\\[pP]\{|\\u\{|[^\0-\uffff]/u.test(pattern) ? 'gu' : 'g')
  } catch (error) {
    throw invalidOption(
      'wordPattern',
      `is not a regular expression: ${describe(pattern)}. ${messageOf(error)}.`,
    )
  }
}

/** Keeps what the pattern matches, with a space between matches. */
export function compileWordPattern(pattern: RegExp | string): TextStep {
  const words = toRegExp(pattern)
  return (text) => text.match(words)?.join(' ') ?? ''
}
