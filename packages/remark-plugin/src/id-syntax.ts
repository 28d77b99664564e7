import { readAttributes } from '@permaslug/core/content'
import type { Extension, State, Tokenizer } from 'micromark-util-types'

const [OPEN_BRACE, CLOSE_BRACE] = [0x7b, 0x7d]
/** micromark's code for a tab. Line endings have lower ones, and the end of the input has `null`. */
const TAB = -2

const restOfList: Tokenizer = (effects, found, missing) => {
  let text = '{'
  const inside: State = (code) => {
    if (code === null || code < TAB || code === OPEN_BRACE) return missing(code)
    if (text === '{') effects.enter('data')
    effects.consume(code)
    text += code < 0 ? ' ' : String.fromCharCode(code)
    if (code !== CLOSE_BRACE) return inside
    effects.exit('data')
    return readAttributes(text) ? found : missing
  }
  return inside
}

/**
 * Parses the `{` of `{#id}` as text, before MDX can parse it as an expression. This breaks no valid MDX, because an
 * attribute list with an id is never valid JavaScript.
 */
const tokenize: Tokenizer = (effects, ok, nok) => (code) => {
  effects.enter('data')
  effects.consume(code)
  effects.exit('data')
  return effects.check({ tokenize: restOfList, partial: true }, ok, nok)
}

export const idSyntax: Extension = { text: { [OPEN_BRACE]: { name: 'permaslugId', tokenize } } }
