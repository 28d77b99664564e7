import type { Rule } from '../rules/rewrite.ts'

/** A string, because a RegExp literal with `\p{…}` slows every import, even if it is never used. */
const BOUNDARY = String.raw`(?<=\p{Ll})(?=\p{Lu})|(?<=[\p{Lu}\d])(?=\p{Lu}\p{Ll})(?!\p{Lu}s(?!\p{Ll}))`

/** Splits `fooBar`, `HTTPServer` and `utf8Decoder`, but not the plural `URLs`. */
export function decamelizeRule(): Rule {
  return [new RegExp(BOUNDARY, 'gu'), ' ']
}
