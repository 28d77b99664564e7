import { toNfc } from '../unicode/normalize.ts'

// `fooBar`; then `HTTPServer` and `utf8Decoder`, but not the plural in `URLs`.
const BOUNDARY = /(?<=\p{Ll})(?=\p{Lu})|(?<=[\p{Lu}\d])(?=\p{Lu}\p{Ll})(?!\p{Lu}s(?!\p{Ll}))/gu

export function decamelize(text: string): string {
  return toNfc(text).replace(BOUNDARY, ' ')
}
