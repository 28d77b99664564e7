import { SEAM, seamFor } from '../romanize/seam.ts'
import { resultTooLarge } from '../text/input.ts'
import { TextBuilder } from '../text/text-builder.ts'
import { APOSTROPHES, categoryOf, isWordPart } from '../unicode/category.ts'
import { CodePointTable, isSurrogate } from '../unicode/code-points.ts'
import { isUnstable } from '../unicode/normalize.ts'
import { type Script, scriptOf } from '../unicode/script.ts'

export type Rule = [from: string | RegExp, to: string]

/** A text after replacements. `origins` has, for each of its code units, the original one that it replaced. */
export interface Traced {
  text: string
  origins: string
}

/** Below Greek, every letter is Latin. */
export const BEYOND_LATIN: RegExp = /[^\0-\u036f]/

export function replace(text: string, [from, to]: Rule): string {
  try {
    return text.replaceAll(from, to.includes('$') ? to.replaceAll('$', () => '$$') : to)
  } catch (error) {
    throw error instanceof RangeError ? resultTooLarge() : error
  }
}

/** Applies a rule. The first and last characters of the match become the origins of the ends of the new text. */
export function replaceTraced(traced: Traced, [from, to]: Rule): Traced {
  if (typeof from === 'string' && !traced.text.includes(from)) return traced
  const [text, origins] = [new TextBuilder(), new TextBuilder()]
  let done = 0
  traced.text.replaceAll(from, (match: string, ...rest: unknown[]) => {
    const start = rest.find((each) => typeof each === 'number') as number
    const matched = traced.origins.slice(start, start + match.length) || to
    const ends = matched.charAt(0) + to.slice(1, -1) + matched.slice(-1)
    text.add(traced.text.slice(done, start) + to)
    origins.add(traced.origins.slice(done, start) + ends.slice(0, to.length))
    done = start + match.length
    return ''
  })
  return { text: text + traced.text.slice(done), origins: origins + traced.origins.slice(done) }
}

/** A letter's script. Any other character either breaks a word, or can be inside a word of any script. */
const roles = new CodePointTable<Script | 'break' | 'inside'>((code) => {
  if (APOSTROPHES.includes(String.fromCharCode(code))) return 'inside'
  if (categoryOf(code) === 'symbol' || isSurrogate(code) || code === SEAM) return 'break'
  const isAccent = categoryOf(code) === 'mark' && scriptOf(code) === 'latin'
  return isWordPart(code) && !isAccent ? scriptOf(code) : 'inside'
})

function wereOneWord(left: number, right: number): boolean {
  const [first, second] = [roles.get(left), roles.get(right)]
  if (first === 'break' || second === 'break') return false
  return first === second || first === 'inside' || second === 'inside'
}

/** The text with a seam at each change of script that the source did not have. */
export function withSeams({ text, origins }: Traced): string {
  const result = new TextBuilder()
  let done = 0
  let previous = -1
  for (let index = 0; index < text.length; index++) {
    const role = roles.get(text.charCodeAt(index))
    if (role === 'inside') continue
    const changes = previous >= 0 && role !== 'break' && role !== roles.get(text.charCodeAt(previous))
    if (changes && wereOneWord(origins.charCodeAt(previous), origins.charCodeAt(index))) {
      const replaced = origins.charCodeAt(origins[previous] === text[previous] ? index : previous)
      // Only a plain letter goes in the seam, as normalizing or a fallback could make anything else longer.
      const isPlain = categoryOf(replaced) === 'letter' && !isUnstable(replaced)
      result.add(text.slice(done, index) + seamFor(isPlain ? String.fromCharCode(replaced) : ''))
      done = index
    }
    previous = role === 'break' ? -1 : index
  }
  return result + text.slice(done)
}
