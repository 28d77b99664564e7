import { printWarning } from '../terminal/messages.ts'

/** Joins the arguments into one text. Node has already replaced any bytes that are not UTF-8 with U+FFFD. */
export function joinArguments(words: string[]): string {
  const text = words.join(' ')
  if (text.includes('\ufffd')) {
    printWarning(
      'The text has lost characters (U+FFFD). If it is not UTF-8, pipe it in and name its --encoding.',
    )
  }
  return text
}
