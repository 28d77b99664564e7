import type { Rule } from '../rules/rewrite.ts'

/** Parts `fooBar`; then `HTTPServer` and `utf8Decoder`, but not the plural in `URLs`. */
export const DECAMELIZE: Rule = [
  /(?<=\p{Ll})(?=\p{Lu})|(?<=[\p{Lu}\d])(?=\p{Lu}\p{Ll})(?!\p{Lu}s(?!\p{Ll}))/gu,
  ' ',
]
