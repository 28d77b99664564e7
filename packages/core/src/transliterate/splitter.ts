import type { TextStep } from '../rules/replacements.ts'
import { categoryOf } from '../unicode/category.ts'
import { codePointAt } from '../unicode/code-points.ts'
import { isRegionalIndicator, isSkinTone, ZERO_WIDTH_JOINER } from '../unicode/emoji-parts.ts'
import { combines } from '../unicode/normalize.ts'

/** A line longer than this is cut into pieces. */
const LONGEST_PIECE = 8192
/** How far back a cut is looked for, and how far to each side a replacement may reach over it. */
const REACH = 256

/** Whether the character at `index` belongs to the one before it. */
function isAttached(text: string, index: number): boolean {
  const codePoint = codePointAt(text, index)
  const category = categoryOf(codePoint)
  if (codePointAt(text, index - 1) > 0xffff || text.charCodeAt(index - 1) === ZERO_WIDTH_JOINER) return true
  if (category === 'mark' || category === 'format' || combines(codePoint) || isSkinTone(codePoint))
    return true
  if (!isRegionalIndicator(codePoint)) return false
  let start = index
  while (isRegionalIndicator(codePointAt(text, start - 2))) start -= 2
  return (index - start) % 4 === 2
}

/** Places to cut, best first: after a space, after punctuation, then between any two whole characters. */
const CUTS: ((text: string, index: number) => boolean)[] = [
  (text, index) => text.charAt(index - 1) === ' ',
  (text, index) =>
    categoryOf(text.charCodeAt(index - 1)) === 'symbol' && !"'’".includes(text.charAt(index - 1)),
  () => true,
]

function findCut(text: string, replace: TextStep): number {
  const splitsNoMatch = (index: number) => {
    const [left, right] = [text.slice(index - REACH, index), text.slice(index, index + REACH)]
    return replace(left) + replace(right) === replace(left + right)
  }
  for (const isCut of CUTS) {
    for (let index = LONGEST_PIECE; index > LONGEST_PIECE - REACH; index--) {
      if (isCut(text, index) && !isAttached(text, index) && splitsNoMatch(index)) return index
    }
  }
  return codePointAt(text, LONGEST_PIECE - 1) > 0xffff ? LONGEST_PIECE - 1 : LONGEST_PIECE
}

/**
 * Cuts text into lines if `byLine`, and very long lines into pieces. The cuts depend on the text alone, never on how it
 * arrived, which is why a stream gives the one-shot result while holding back a bounded amount.
 */
export class Splitter {
  readonly #replace: TextStep
  readonly #byLine: boolean
  #pending = ''

  constructor(replace: TextStep, byLine: boolean) {
    this.#replace = replace
    this.#byLine = byLine
  }

  *split(chunk: string, isLast: boolean): Generator<string> {
    const span = LONGEST_PIECE + REACH
    const text = this.#pending + chunk
    let start = 0
    if (isLast || text.length >= span || chunk.includes('\n')) {
      while (start < text.length) {
        const window = text.slice(start, start + span)
        let length = this.#byLine ? window.indexOf('\n') + 1 : 0
        if (length === 0 && window.length === span) length = findCut(window, this.#replace)
        else if (length === 0 && isLast) length = window.length
        if (length === 0) break
        yield window.slice(0, length)
        start += length
      }
    }
    this.#pending = text.slice(start)
  }
}
