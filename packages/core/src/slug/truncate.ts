import { codePointAt } from '../unicode/code-points.ts'
import { combines } from '../unicode/normalize.ts'

/** The start of a word, at most `length` long, that splits no surrogate pair and parts no letter from its marks. */
function cutWord(word: string, length: number): string {
  let end = Math.max(length, 0)
  while (end > 0 && (codePointAt(word, end - 1) > 0xffff || combines(codePointAt(word, end)))) end--
  return word.slice(0, end)
}

/** Joins as many words as fit. A first word that is too long by itself is cut in either mode. */
export function joinWithin(
  words: string[],
  separator: string,
  maxLength: number,
  mode: 'word' | 'char',
): string {
  let slug = ''
  for (const word of words) {
    const start = slug === '' ? '' : slug + separator
    if (start.length + word.length > maxLength) {
      const part = mode === 'char' || slug === '' ? cutWord(word, maxLength - start.length) : ''
      return part === '' ? slug : start + part
    }
    slug = start + word
  }
  return slug
}
