import type { Naming } from '../slug/slugger.ts'
import { decodeUrlPart } from '../text/url.ts'

const MAX_BYTES = 200
const encoder = new TextEncoder()

/** FNV-1a over UTF-8, as eight hex digits. It ends up in URLs, so it can never change. */
function shortHash(text: string): string {
  let hash = 0x811c9dc5
  for (const byte of encoder.encode(text)) hash = Math.imul(hash ^ byte, 0x01000193)
  return (hash >>> 0).toString(16).padStart(8, '0')
}

/** A segment of at most 200 bytes, which file systems can hold with room for an extension. */
export function limitSegment(segment: string, separator: string): string {
  if (segment.length * 3 <= MAX_BYTES || encoder.encode(segment).length <= MAX_BYTES) return segment
  const suffix = separator + shortHash(segment)
  const { read } = encoder.encodeInto(segment, new Uint8Array(MAX_BYTES - encoder.encode(suffix).length))
  const start = segment.slice(0, read)
  const wordEnd = separator === '' ? -1 : start.lastIndexOf(separator)
  return (wordEnd > read / 2 ? start.slice(0, wordEnd) : start) + suffix
}

export function slugSegment(name: string, naming: Naming): string {
  return limitSegment(naming.slug(name) || shortHash(name), naming.separator)
}

/** The reason why a text is not a valid path, or `undefined` if it is valid. */
export function pathFault(path: string): string | undefined {
  const decoded = decodeUrlPart(path)
  if (/^[a-z][a-z\d+.-]*:/i.test(path) || path.startsWith('//')) return 'it names a scheme or another host'
  if (/[\p{Cc}\p{Surrogate}\u2028\u2029]/u.test(decoded)) return 'it has a control character'
  const mark = /[?#\\]/.exec(path)?.[0] ?? /\\/.exec(decoded)?.[0]
  if (mark) return `it has a \`${mark}\``
  return /(?:^|\/)\.\.?(?:\/|$)/.test(decoded) ? 'it has a `.` or `..` segment' : undefined
}
