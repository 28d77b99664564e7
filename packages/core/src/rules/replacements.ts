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
    return [typeof from === 'string' ? toNfc(from) : everywhere(from), to]
  })
}

/** One quick look that spares most text the rules, however many they are. A user's RegExp may match anything. */
function compileProbe(rules: Rule[]): (text: string) => boolean {
  const starts = new Set<string>()
  for (const [from] of rules) {
    if (typeof from !== 'string') return () => true
    starts.add(`\\u${from.charCodeAt(0).toString(16).padStart(4, '0')}`)
  }
  const probe = new RegExp(`[${[...starts].join('')}]`)
  return (text) => probe.test(text)
}

/** A copy of a user's pattern that finds every match and shares no `lastIndex` with theirs. */
export function everywhere(pattern: RegExp): RegExp {
  return new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, '')}g`)
}

/** Whether running the rules over a text could change its script inside a word. */
function compileScriptProbe(rules: Rule[]): (text: string) => boolean {
  const writesOtherScripts = rules.some(([, to]) => BEYOND_LATIN.test(to))
  return (text) => writesOtherScripts || BEYOND_LATIN.test(text)
}

/**
 * Each rule runs over the whole text, in NFC, and sees what the rules before it wrote. `seams` is for text
 * that the built-in mapping will read.
 */
export function compileReplacements(rules: Rule[], seams: boolean): TextStep {
  const mayMatch = compileProbe(rules)
  const mayMixScripts = compileScriptProbe(rules)
  return (source) => {
    const text = toNfc(source)
    if (!mayMatch(text)) return text
    if (!seams || !mayMixScripts(text)) return rules.reduce(replace, text)
    return withSeams(rules.reduce(replaceTraced, { text, origins: text }))
  }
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
  const mayMatch = compileProbe(rules)
  const mayMixScripts = compileScriptProbe(rules)
  return (source) => {
    const text = toNfc(source)
    if (!mayMatch(text)) return text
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
    return seams && mayMixScripts(text) ? withSeams(whole) : whole.text
  }
}
