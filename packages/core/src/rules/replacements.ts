import { describe } from '../errors.ts'
import { invalidOption } from '../options/check.ts'
import type { Replacements } from '../options/types.ts'
import { codePointAt, widthOf } from '../unicode/code-points.ts'
import { toNfc } from '../unicode/normalize.ts'
import { parseRuleText } from './rule-text.ts'

export type TextStep = (text: string) => string

function pairsOf(option: string, rules: Replacements): unknown[] {
  if (typeof rules === 'string') return parseRuleText(option, rules)
  return Symbol.iterator in rules ? [...(rules as Iterable<unknown>)] : Object.entries(rules)
}

function compileRule(option: string, pair: unknown, index: number): TextStep {
  const [from, to]: unknown[] = Array.isArray(pair) && pair.length === 2 ? pair : []
  if (!(from instanceof RegExp) && (typeof from !== 'string' || from === '')) {
    throw invalidOption(option, `needs [from, to] as rule ${index + 1}, where from is a RegExp or some text.`)
  }
  if (typeof to !== 'string') {
    throw invalidOption(option, `must replace ${describe(String(from))} with a string, not ${describe(to)}.`)
  }
  const literal = to.replaceAll('$', '$$$$')
  if (typeof from === 'string') {
    const search = toNfc(from)
    return (text) => (text.includes(search) ? text.replaceAll(search, literal) : text)
  }
  const pattern = everywhere(from)
  return (text) => text.replace(pattern, literal)
}

/** A copy of a user's pattern that finds every match and shares no `lastIndex` with theirs. */
export function everywhere(pattern: RegExp): RegExp {
  return new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, '')}g`)
}

/** Each rule runs over the whole text, in NFC, and sees what the rules before it wrote. */
export function compileReplacements(option: string, rules: Replacements): TextStep {
  const steps = pairsOf(option, rules).map((pair, index) => compileRule(option, pair, index))
  return (source) => {
    let text = toNfc(source)
    for (const step of steps) text = step(text)
    return text
  }
}

/** Runs the rules over each run of characters that would be dropped, and leaves the rest alone. */
export function compileFallbacks(
  rules: Replacements,
  isDropped: (text: string, index: number) => boolean,
): TextStep {
  const replace = compileReplacements('fallbacks', rules)
  return (source) => {
    const text = toNfc(source)
    let result = ''
    let done = 0
    for (let start = 0; start < text.length; ) {
      let end = start
      while (end < text.length && isDropped(text, end)) end += widthOf(codePointAt(text, end))
      if (end > start) {
        result += text.slice(done, start) + replace(text.slice(start, end))
        done = end
      }
      start = end + widthOf(codePointAt(text, end))
    }
    return result + text.slice(done)
  }
}
