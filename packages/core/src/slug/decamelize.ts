import type { Rule } from '../rules/rewrite.ts'

/** As text, because a literal with `\p{…}` slows every import, used or not. */
const BOUNDARY = String.raw`(?<=\p{Ll})(?=\p{Lu})|(?<=[\p{Lu}\d])(?=\p{Lu}\p{Ll})(?!\p{Lu}s(?!\p{Ll}))`

/** Parts `fooBar`; then `HTTPServer` and `utf8Decoder`, but not the plural in `URLs`. */
export function decamelizeRule(): Rule {
  return [new RegExp(BOUNDARY, 'gu'), ' ']
}
