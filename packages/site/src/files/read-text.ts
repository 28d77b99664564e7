import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import { codeOf } from './names.ts'

/** With no byte-order mark, UTF-16 shows by the zero half of its spaces and line ends. */
function utf16Kind(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  if (bytes.length % 2 === 1 || !bytes.includes(0)) return undefined
  let [little, big] = [0, 0]
  for (let i = 0; i < bytes.length; i += 2) {
    if (bytes[i + 1] === 0 && bytes[i] !== 0) little++
    else if (bytes[i] === 0 && bytes[i + 1] !== 0) big++
  }
  // A stray NUL in valid UTF-8 is no such sign.
  if (isUtf8(bytes) && Math.max(little, big) * 8 < bytes.length) return undefined
  return little > big * 2 ? 'utf-16le' : big > little * 2 ? 'utf-16be' : undefined
}

function decode(bytes: Buffer): string {
  const encoding = utf16Kind(bytes)
  if (encoding === undefined) {
    const text = bytes.toString()
    if (isUtf8(bytes)) return text.replace(/^\ufeff+/, '')
    const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length
    const message = `It is neither UTF-8 nor UTF-16: line ${line} seems to be in a legacy code page. Save it as UTF-8.`
    throw Object.assign(new Error(message), { line })
  }
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
    if (!text.includes('\0')) return text
  } catch {}
  throw new Error('It is damaged UTF-16, UTF-32, or no text at all. Save it as UTF-8.')
}

function checkSize(size: number, maxBytes: number): void {
  if (size > maxBytes)
    throw new Error(`It is over the limit of ${maxBytes / 1e6} MB. Split it, or leave it out.`)
}

export function withPlainLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
}

/** Decodes UTF-8 or UTF-16, with `\n` for its line ends. An error's message does not name the file. */
export function decodeText(bytes: Buffer, maxBytes: number): string {
  checkSize(bytes.length, maxBytes)
  return withPlainLineEnds(decode(bytes))
}

function readBytes(file: string, maxBytes: number): Buffer {
  const stats = statSync(file)
  if (!stats.isFile()) throw new Error('It is not a file.')
  checkSize(stats.size, maxBytes)
  return readFileSync(file)
}

export function readText(file: string, maxBytes: number): string {
  return decodeText(readBytes(file, maxBytes), maxBytes)
}

/** A file's text with its own line ends. `encode` gives an edited text the file's encoding and byte-order mark. */
export function readEditable(file: string, maxBytes: number): { text: string; encode(text: string): Buffer } {
  const bytes = readBytes(file, maxBytes)
  const [text, encoding] = [decode(bytes), utf16Kind(bytes)]
  const toBytes = (edited: string) => {
    const encoded = Buffer.from(edited, encoding ? 'utf16le' : 'utf8')
    return encoding === 'utf-16be' ? encoded.swap16() : encoded
  }
  const mark = bytes.subarray(0, bytes.length - toBytes(text).length)
  return { text, encode: (edited) => Buffer.concat([mark, toBytes(edited)]) }
}

export function readTextIfExists(file: string, maxBytes: number): string | undefined {
  try {
    return readText(file, maxBytes)
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined
    throw error
  }
}
