/** Control characters, line separators, and the marks that reorder the text around them. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu
const UNPRINTABLE_OR_CRLF = new RegExp(`\r\n|${UNPRINTABLE.source}`, 'gu')
const SHORT_ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' }

function escaped(character: string): string {
  return SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** Escapes line breaks and every character that a terminal would treat as a command. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escaped)
}

/** The same, but keeps line breaks and tabs. */
export function printableLines(text: string): string {
  return text.replace(UNPRINTABLE_OR_CRLF, (found) => (/[\t\n]/.test(found) ? found : escaped(found)))
}
