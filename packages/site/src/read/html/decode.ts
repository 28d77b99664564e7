import { readFileSync, statSync } from 'node:fs'

/** The largest single-page manuals are a third of this. */
const MAX_BYTES = 64_000_000
/** Browsers stop nesting at 512 levels, so anything far deeper is no page that a generator meant. */
const MAX_NESTING = 2000
/** The standard looks at 1,024 bytes. Browsers also honour a declaration later in the head. */
const DECLARATION_WITHIN = 16_384
const DECLARATION = /<!--.*?-->|<meta\s[^>]*?\bcharset\s*=\s*["']?\s*([\w.:-]+)/gis

export interface DecodedHtml {
  /** With its byte-order mark, if it has one. */
  text: string
  /** As `TextDecoder` names it. */
  encoding: string
}

/** An error's message does not name the file. */
export function readHtmlBytes(file: string): Buffer {
  if (statSync(file).size > MAX_BYTES)
    throw new Error(`It is over the limit of ${MAX_BYTES / 1e6} MB. Split it, or \`exclude\` it.`)
  return readFileSync(file)
}

/** The parser takes quadratic time over deep nesting, so each use of it must stop at this limit. */
export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING)
    throw new Error(
      `It nests deeper than the limit of ${MAX_NESTING} levels. Close its tags, or \`exclude\` it.`,
    )
}

function declaredEncoding(bytes: Buffer): string | undefined {
  for (const [, label] of bytes.toString('latin1', 0, DECLARATION_WITHIN).matchAll(DECLARATION)) {
    if (label === undefined) continue
    try {
      const { encoding } = new TextDecoder(label)
      // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
      return encoding.startsWith('utf-') ? 'utf-8' : encoding
    } catch {
      // Browsers pass over a name that they do not know.
    }
  }
  return undefined
}

/** By its byte-order mark, else its `<meta>`, else as UTF-8, which hosts declare for it. */
export function decodeHtml(bytes: Buffer): DecodedHtml {
  const marks: Record<string, string> = { efbb: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' }
  const encoding = marks[bytes.toString('hex', 0, 2)] ?? declaredEncoding(bytes) ?? 'utf-8'
  if (encoding === 'utf-8') return { text: bytes.toString(), encoding }
  // Some versions of Node take Windows-1252 for Latin-1, except when they stream.
  const decoder = new TextDecoder(encoding, { ignoreBOM: true })
  return { text: decoder.decode(bytes, { stream: true }) + decoder.decode(), encoding }
}
