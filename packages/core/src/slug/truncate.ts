import { checkResultLength } from '../text/input.ts'
import { codePointAt } from '../unicode/code-points.ts'
import { combines } from '../unicode/normalize.ts'

/** Cuts a word to at most `length`, but not inside a surrogate pair or between a letter and its marks. */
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
  let count = 0
  let length = -separator.length
  for (const word of words) {
    if (length + separator.length + word.length > maxLength) break
    length += separator.length + word.length
    count++
  }
  checkResultLength(length)
  const next = words[count]
  if (next === undefined) return words.join(separator)
  const part = mode === 'char' || count === 0 ? cutWord(next, maxLength - length - separator.length) : ''
  return words
    .slice(0, count)
    .concat(part || [])
    .join(separator)
}
