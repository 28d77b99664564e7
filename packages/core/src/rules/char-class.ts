import { describe } from '../errors.ts'
import { invalidOption } from '../options/check.ts'

const TOKEN = /\\[pP]\{(\w+)\}|\\[pP][A-Z]|\\x\{|\\.?|[[\]]/gs

/** Compiles the inside of a character class, such as `a-z\p{Greek}`, into a test for one character. */
export function compileCharClass(option: string, source: string): (character: string) => boolean {
  const fail = (cause: string) =>
    invalidOption(option, `is not a character class: ${describe(source)} ${cause}`)
  const body = source.replace(TOKEN, (token, property?: string) => {
    if (token === '[' || token === ']') {
      throw fail('has a bare bracket. Leave out the outer brackets, and write \\[ or \\] for the character.')
    }
    if (token === '\\') throw fail('ends in a backslash. Write \\\\ for the character.')
    // Other languages' regular expressions take a bare script name, `\pL`, `\x{…}`, and an escape before any punctuation.
    if (/^\\p[A-Z]$/i.test(token)) return `${token.slice(0, 2)}{${token.charAt(2)}}`
    if (token === '\\x{') return '\\u{'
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
