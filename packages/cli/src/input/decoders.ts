import { isAscii, isUtf8 } from 'node:buffer'
import type { Encoding } from './encoding.ts'
import { findNotWestern } from './western.ts'

export interface Decoded {
  text: string
  /** The index in `text` of the first invalid bytes, or -1. */
  fault: number
}

/** Takes a file chunk by chunk, and `undefined` at its end. */
export type Decoder = (bytes: Buffer | undefined) => Decoded | Promise<Decoded>

const NOTHING = Buffer.alloc(0)
const LOST = '\ufffd'

/** How many bytes at the end belong to a UTF-8 sequence that may go on in the next chunk. */
function unfinishedLength(bytes: Buffer): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes.at(-back) ?? 0
    if (byte < 0x80) return 0
    if (byte >= 0xc0) return back
  }
  return 0
}

/** Hands `decode` only chunks that cut no UTF-8 sequence. */
function inWholeCharacters(decode: (bytes: Buffer) => ReturnType<Decoder>): Decoder {
  let held: Buffer = NOTHING
  return (chunk) => {
    const bytes = held.length > 0 ? Buffer.concat([held, chunk ?? NOTHING]) : (chunk ?? NOTHING)
    const end = bytes.length - (chunk ? unfinishedLength(bytes) : 0)
    held = bytes.subarray(end)
    return decode(bytes.subarray(0, end))
  }
}

function decodeUtf8(bytes: Buffer): Decoded {
  const text = bytes.toString()
  return { text, fault: isUtf8(bytes) ? -1 : text.indexOf(LOST) }
}

function utf16Decoder(name: string): Decoder {
  const options = { ignoreBOM: true }
  const [strict, lenient] = [
    new TextDecoder(name, { ...options, fatal: true }),
    new TextDecoder(name, options),
  ]
  return (bytes) => {
    const stream = bytes !== undefined
    const text = lenient.decode(bytes, { stream })
    try {
      // The file may really contain U+FFFD. Only the strict decoder can tell that from an error.
      strict.decode(bytes, { stream })
      return { text, fault: -1 }
    } catch {
      return { text, fault: text.indexOf(LOST) }
    }
  }
}

/** For an encoding that the user or a byte-order mark has named. */
export async function decoderFor(name: string): Promise<Decoder> {
  if (name === 'utf-8') return inWholeCharacters(decodeUtf8)
  if (name.startsWith('utf-16')) return utf16Decoder(name)
  const decoder = (await import('iconv-lite')).default.getDecoder(name)
  return (bytes) => {
    const text = (bytes ? decoder.write(bytes) : decoder.end()) ?? ''
    return { text, fault: text.indexOf(LOST) }
  }
}

/** NUL is binary data or UTF-16; so are the lowest controls, unless they stray in alone. The escapes are ISO-2022. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
const NOT_TEXT = /\0|[\x01-\x08].[\x01-\x08]|\x1b\$[@B)]/

/** How many characters of the previous chunk are checked together with the next one. */
const CONTEXT = 4

/** UTF-8 or Windows-1252: the first bytes beyond ASCII decide, however late they come, and set `encoding.name`. */
export function guessingDecoder(encoding: Encoding): Decoder {
  let isDecided = false
  let before = ''
  const decodeWestern = async (bytes: Buffer): Promise<Decoded> => {
    const text = (await import('iconv-lite')).default.decode(bytes, encoding.name)
    const fault = findNotWestern(before + text)
    return { text, fault: fault < 0 ? fault : Math.max(fault - before.length, 0) }
  }
  return inWholeCharacters(async (bytes) => {
    if (!isDecided && !isAscii(bytes)) {
      isDecided = true
      if (!isUtf8(bytes)) encoding.name = 'windows-1252'
    }
    const { text, fault } = encoding.name === 'utf-8' ? decodeUtf8(bytes) : await decodeWestern(bytes)
    before = text.slice(-CONTEXT)
    return { text, fault: fault < 0 ? text.search(NOT_TEXT) : fault }
  })
}
