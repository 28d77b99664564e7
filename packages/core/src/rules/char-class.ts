import { describe } from '../errors.ts'
import { invalidOption } from '../options/check.ts'

/** Compiles the inside of a character class, such as `a-z\p{Greek}`, into a test for one character. */
export function compileCharClass(option: string, source: string): (character: string) => boolean {
  const fail = (cause: string) =>
    invalidOption(option, `is not a character class: ${describe(source)} ${cause}`)
  const body = source.replace(/\\[pP]\{(\w+)\}|\\.?|[[\]]/gs, (token, property?: string) => {
    if (token === '[' || token === ']') {
      throw fail('has a bare bracket. Leave out the outer brackets, and write \\[ or \\] for the character.')
    }
    if (token === '\\') throw fail('ends in a backslash. Write \\\\ for the character.')
    // Other languages' regular expressions take a bare script name, and an escape before any punctuation.
    if (property) return compiles(token) ? token : token.replace('{', '{Script=')
    return /^\\[ -/:-@[-`{-~]$/.test(token) ? `\\x${token.charCodeAt(1).toString(16)}` : token
  })
  if (!compiles(`[${body}]`)) throw fail('has a range out of order, or an unknown escape or property.')
  const pattern = new RegExp(`[${body}]`, 'u')
  return (character) => pattern.test(character)
}

function compiles(source: string): boolean {
  try {
    new RegExp(source, 'u')
    return true
  } catch {
    return false
  }
}
