// What `keep` adds to a page. Each piece is marked, so that it can be taken out again and leave the page as it was.

const MARK = 'data-permaslug-keep'
const ADDED = new RegExp(`<span ${MARK} id="[^"<>]*"></span>|<script ${MARK} [^<>]*>[^<]*</script>`, 'g')

/** In ASCII, which reads the same in every encoding that a page can declare. */
function attribute(text: string): string {
  return text.replace(/[^ !#-%(-;=?-~]/gu, (character) => `&#${character.codePointAt(0)};`)
}

export function aliasElement(id: string): string {
  return `<span ${MARK} id="${attribute(id)}"></span>`
}

/** What a script needs to know is in `data-` attributes, so that its text is the same on every page. */
export function scriptElement(data: Record<string, string>, code: string): string {
  const attributes = Object.entries(data).map(([name, value]) => `data-${name}="${attribute(value)}"`)
  return `<script ${MARK} ${attributes.join(' ')}>${code}</script>`
}

/** A page's bytes as one character for each code unit, in which markup is where it is in the bytes. */
export interface RawPage {
  text: string
  toBytes(text: string): Buffer
}

export function rawPageOf(bytes: Buffer): RawPage {
  const mark = bytes.length % 2 === 0 ? bytes.toString('hex', 0, 2) : ''
  if (mark === 'fffe')
    return { text: bytes.toString('utf16le'), toBytes: (text) => Buffer.from(text, 'utf16le') }
  if (mark !== 'feff')
    return { text: bytes.toString('latin1'), toBytes: (text) => Buffer.from(text, 'latin1') }
  return {
    text: Buffer.from(bytes).swap16().toString('utf16le'),
    toBytes: (text) => Buffer.from(text, 'utf16le').swap16(),
  }
}

/** The page as its generator wrote it: the same buffer, if nothing was added. */
export function withoutAdditions(bytes: Buffer): Buffer {
  const isUtf16 = bytes[0] === 0xff || bytes[0] === 0xfe
  if (!isUtf16 && !bytes.includes(MARK)) return bytes
  const { text, toBytes } = rawPageOf(bytes)
  const bare = text.replace(ADDED, '')
  return bare.length === text.length ? bytes : toBytes(bare)
}
