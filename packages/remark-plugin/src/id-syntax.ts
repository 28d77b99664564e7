import type { Code, Extension, State, Tokenizer } from 'micromark-util-types'

const [NUMBER_SIGN, OPEN_BRACE, CLOSE_BRACE] = [0x23, 0x7b, 0x7d]

/** micromark gives line endings and tabs negative codes, and the end of the input `null`. */
const isSpace = (code: Code) => code === null || code <= 0x20

/**
 * Takes the `{` of `{#id}` as text, before MDX can take it for an expression. Nothing that parsed before is
 * lost, since no expression starts with `#`.
 */
const tokenize: Tokenizer = (effects, ok, nok) => {
  const restOfId: Tokenizer = (ahead, found, missing) => {
    const inside: State = (code) => {
      if (isSpace(code) || code === OPEN_BRACE) return missing(code)
      ahead.consume(code)
      if (code !== CLOSE_BRACE) return inside
      ahead.exit('data')
      return found
    }
    return (code) => {
      if (code !== NUMBER_SIGN) return missing(code)
      ahead.enter('data')
      return inside(code)
    }
  }
  return (code) => {
    effects.enter('data')
    effects.consume(code)
    effects.exit('data')
    return effects.check({ tokenize: restOfId, partial: true }, ok, nok)
  }
}

export const idSyntax: Extension = { text: { [OPEN_BRACE]: { name: 'permaslugId', tokenize } } }
