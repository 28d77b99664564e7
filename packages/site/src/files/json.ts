import { messageOf } from '@permaslug/core/content'

/** `JSON.parse`, with the line of the fault on every version of Node. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (cause) {
    const [, reason, position] = /^(.*?)(?: in JSON)?(?: at position (\d+).*)?$/s.exec(messageOf(cause)) ?? []
    const place =
      position === undefined ? '' : ` on line ${text.slice(0, Number(position)).split('\n').length}`
    throw new Error(`It is not valid JSON${place}: ${reason?.replace(/\s+/g, ' ')}.`, { cause })
  }
}
