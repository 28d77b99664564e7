import { printWarning } from '../terminal/messages.ts'

/** The one text that the arguments spell. Node turns bytes that are no UTF-8 into U+FFFD before we see them. */
export function joinArguments(words: string[]): string {
  const text = words.join(' ')
  if (text.includes('\ufffd')) {
    printWarning(
      'The text has lost characters (U+FFFD). If it is not UTF-8, pipe it in and name its --encoding.',
    )
  }
  return text
}
