import { describe } from '../errors.ts'
import { invalidOption } from '../options/check.ts'
import type { Replacements } from '../options/types.ts'
import { TextBuilder } from '../text/text-builder.ts'
import { codePointAt, widthOf } from '../unicode/code-points.ts'
import { toNfc } from '../unicode/normalize.ts'
import { BEYOND_LATIN, type Rule, replace, replaceTraced, withSeams } from './rewrite.ts'
import { parseRuleText } from './rule-text.ts'

export type TextStep = (text: string) => string

/** One step that runs these in order. */
export function inSequence(steps: TextStep[]): TextStep {
  if (steps.length === 1) return steps[0] as TextStep
  return (source) => {
    let text = source
    for (const step of steps) text = step(text)
    return text
  }
}

export function readRules(option: string, rules: Replacements = []): Rule[] {
  const written = typeof rules === 'string' ? parseRuleText(option, rules) : rules
  const pairs = Symbol.iterator in written ? [...(written as Iterable<unknown>)] : Object.entries(written)
  return pairs.map((pair, index) => {
    const [from, to]: unknown[] = Array.isArray(pair) && pair.length === 2 ? pair : []
    if (!(from instanceof RegExp) && (typeof from !== 'string' || from === '')) {
      throw invalidOption(
        option,
        `needs [from, to] as rule ${index + 1}, where from is a RegExp or some text.`,
      )
    }
    if (typeof to !== 'string') {
      throw invalidOption(
        option,
        `must replace ${describe(String(from))} with a string, not ${describe(to)}.`,
      )
    }
    return [typeof from === 'string' ? toNfc(from) : globalCopy(from), to]
  })
}

/** A quick test of whether any rule could match, so that most text skips the rules. A RegExp always could. */
function compileProbe(rules: Rule[]): (text: string) => boolean {
  const starts = new Set<string>()
  for (const [from] of rules) {
    if (typeof from !== 'string') return () => true
    starts.add(`\\u${from.charCodeAt(0).toString(16).padStart(4, '0')}`)
  }
  const probe = new RegExp(`[${[...starts].join('')}]`)
  return (text) => probe.test(text)
}

/** A global copy of a user's pattern, so that we do not change its `lastIndex`. */
export function globalCopy(pattern: RegExp): RegExp {
  return new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, '')}g`)
}

/**
 * Calls `apply` with the text in NFC, unless no rule can match it. `seams` says that the built-in mapping will read
 * the result, which then needs seams if the rules could change its script inside a word.
 */
function compileStep(
  rules: Rule[],
  seams: boolean,
  apply: (text: string, needsSeams: boolean) => string,
): TextStep {
  const mayMatch = compileProbe(rules)
  const writesOtherScripts = rules.some(([, to]) => BEYOND_LATIN.test(to))
  return (source) => {
    const text = toNfc(source)
    return mayMatch(text) ? apply(text, seams && (writesOtherScripts || BEYOND_LATIN.test(text))) : text
  }
}

/** Each rule runs over the whole text, and sees what the rules before it wrote. */
export function compileReplacements(rules: Rule[], seams: boolean): TextStep {
  return compileStep(rules, seams, (text, needsSeams) =>
    needsSeams
      ? withSeams(rules.reduce(replaceTraced, { text, origins: text }))
      : rules.reduce(replace, text),
  )
}

/** Whether a rule could match, or look, past the end of a line. */
export function crossesLines(rules: Rule[]): boolean {
  return rules.some(
    ([from, to]) =>
      typeof from !== 'string' ||
      from.slice(0, -1).includes('\n') ||
      from.endsWith('\n') !== to.endsWith('\n'),
  )
}

/** Runs the rules over each run of characters that would be dropped, and leaves the rest alone. */
export function compileFallbacks(
  rules: Rule[],
  seams: boolean,
  isDropped: (text: string, index: number) => boolean,
): TextStep {
  return compileStep(rules, seams, (text, needsSeams) => {
    const [result, origins] = [new TextBuilder(), new TextBuilder()]
    let done = 0
    for (let start = 0; start < text.length; ) {
      let end = start
      while (end < text.length && isDropped(text, end)) end += widthOf(codePointAt(text, end))
      if (end > start) {
        const [kept, dropped] = [text.slice(done, start), text.slice(start, end)]
        const traced = rules.reduce(replaceTraced, { text: dropped, origins: dropped })
        result.add(kept + traced.text)
        origins.add(kept + traced.origins)
        done = end
      }
      start = end + widthOf(codePointAt(text, end))
    }
    const whole = { text: result + text.slice(done), origins: origins + text.slice(done) }
    return needsSeams ? withSeams(whole) : whole.text
  })
}
