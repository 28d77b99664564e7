import { describe } from '../errors.ts'
import { invalidOption } from '../options/check.ts'

const TOKEN =
  /'((?:[^']|'')*)'|\\u([0-9a-fA-F]{4})|\\(?:u\{([0-9a-fA-F]{1,6})\}|U([0-9a-fA-F]{8}))|\\([^a-zA-Z])|::|./gsu
/** Sets, contexts, anchors, variables, cursors, reverse rules and named transforms. */
const ICU_SYNTAX = /^(?:[[\]{}()$^|<=←↔]|::)$/
const QUANTIFIER = /^[*+?]$/
const SUPPORTED = `Rules are \`from > to\`, separated by \`;\`, with \\uXXXX escapes and 'quotes' around special characters. For patterns, use a list of [RegExp, string] pairs.`

/** One side of a rule. Bare white space counts only between other characters. */
class Side {
  text = ''
  #space = ''

  /** Two rules with no `;` between them, or a comment, would otherwise pass as one long text. */
  get spansLines(): boolean {
    return this.#space.includes('\n')
  }

  add(literal: string): void {
    this.text += this.#space + literal
    this.#space = ''
  }

  addSpace(space: string): void {
    if (this.text) this.#space += space
  }
}

/** Parses `a > b; c > d`, the plain part of ICU's transform rules, into pairs. */
export function parseRuleText(option: string, source: string): [string, string][] {
  const rules: [string, string][] = []
  let from = new Side()
  let to: Side | undefined
  const fail = (problem: string, offset: number) =>
    invalidOption(option, `${problem} at offset ${offset} of ${describe(source)}. ${SUPPORTED}`)
  const endRule = (offset: number) => {
    if (to && from.text) rules.push([from.text, to.text])
    else if (to) throw fail('has a rule with nothing before `>`', offset)
    else if (from.text) throw fail('has a rule without `>`', offset)
    from = new Side()
    to = undefined
  }

  for (const match of source.matchAll(TOKEN)) {
    const [token, quoted, unit, braced, long, escaped] = match
    const side = to ?? from
    const hex = unit ?? braced ?? long
    if (side.spansLines && !/^[\s;>→]$/.test(token)) throw fail('lacks a `;` before the line', match.index)
    if (quoted !== undefined) side.add(quoted === '' ? "'" : quoted.replaceAll("''", "'"))
    else if (escaped !== undefined) side.add(escaped)
    else if (hex !== undefined) {
      if (Number.parseInt(hex, 16) > 0x10ffff) throw fail('has an escape beyond Unicode', match.index)
      side.add(String.fromCodePoint(Number.parseInt(hex, 16)))
    } else if (token === ';') endRule(match.index)
    else if (token === '>' || token === '→') {
      if (to) throw fail('has a second `>` in one rule', match.index)
      to = new Side()
    } else if (token === "'") throw fail('has a quote that is never closed', match.index)
    else if (token === '\\') throw fail('has a malformed escape', match.index)
    else if (ICU_SYNTAX.test(token) || (QUANTIFIER.test(token) && !to && from.text)) {
      throw fail(`uses \`${token}\`, ICU syntax that is not supported,`, match.index)
    } else if (token.trim() === '') side.addSpace(token)
    else side.add(token)
  }
  endRule(source.length)
  return rules
}
