import { PermaslugError } from '../errors.ts'

export function unknownCharacter(character: string, offset: number): PermaslugError {
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')
  const message = `U+${code} at offset ${offset} has no ASCII mapping. Map it in \`fallbacks\`, or change \`unknown\`.`
  return new PermaslugError('unknown-character', message, { character, offset })
}

/**
 * Corrects the offset of an `unknown-character` error to that in the caller's `text`, since earlier steps move
 * characters. `start` is the offset of `text` in the whole input.
 */
export function locateIn(error: unknown, text: string, start: number): unknown {
  if (!(error instanceof PermaslugError) || error.character === undefined) return error
  let offset = 0
  for (const character of text) {
    if (character === error.character) return unknownCharacter(character, start + offset)
    offset += character.length
  }
  return unknownCharacter(error.character, start + (error.offset ?? 0))
}
