// Only a theme knows which URL it gives a file. So each file's HTML is put between two comments, which
// show in the output where it went, and are then taken out again.
import { createHash, randomUUID } from 'node:crypto'
import {
  appendFileSync,
  closeSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
} from 'node:fs'
import { dirname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { isInside, isMdx, projectPath, statOf, writeText } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'

/** The HTML of one file, in a text that has lost its marks. */
export interface Region {
  /** Absolute. */
  file: string
  start: number
  end: number
  /** It is text in another language, such as a feed's XML. */
  isEscaped: boolean
}

/** A built file without its marks. Most of a page is its theme's, and is left as bytes. */
export interface Unmarked {
  before: Buffer
  /** From the first mark to the last, with one character for each byte, which leaves any encoding as it is. */
  text: string
  after: Buffer
  /** In the order of their ends, so an inner one is first. */
  regions: Region[]
}

/** A page that is rendered on demand keeps its marks, so they hold a hash in place of the file's name. */
const KEY_LENGTH = 12
const SIGN = '!--permaslug:'
/** A feed or a search index holds the HTML escaped, once or twice. */
const OPEN = /(?:<|&(?:amp;)?(?:lt|#x3c|#60);|\\+(?:u003c|x3c)|%3c)$/i
const REST = new RegExp(
  `${SIGN}(\\\\*/)?([\\da-f]{${KEY_LENGTH}})--(?:>|&(?:amp;)?(?:gt|#x3e|#62);|\\\\+(?:u003e|x3e)|%3e)`,
  'iy',
)
const LONGEST_OPEN = '&amp;#x3c;'.length
/** Room for a mark from its sign on, however it is escaped. */
const LONGEST_REST = 64
const BURST_MS = 200

/** Makes marks, and finds them again. Their files are listed beside Astro's cache, which keeps marked HTML. */
export class Marks {
  /** Changes when the list is lost, and with it the meaning of the marks in the cache. */
  readonly edition: string
  readonly #root: string
  readonly #list: string
  readonly #files = new Map<string, string>()
  #descriptor: number | undefined

  constructor({ root, cacheDir }: AstroConfig) {
    this.#root = fileURLToPath(root)
    this.#list = fileURLToPath(new URL('permaslug/marked-files', cacheDir))
    // From an empty cache it is always the same, so that Astro's bundle is too, and Node need not compile it again.
    if (!statOf(this.#list)) writeText(this.#list, hasContent(cacheDir) ? randomUUID() : '', { fsync: false })
    const [edition = '', ...names] = readFileSync(this.#list, 'utf8').split('\0')
    this.edition = edition
    for (const name of names) this.#files.set(keyOf(name), resolve(this.#root, name))
  }

  /** The files that have been rendered, now or in an earlier run. */
  get files(): string[] {
    return [...this.#files.values()]
  }

  /** The text of the comments before and after a file's HTML. */
  around(file: string): [start: string, end: string] {
    const name = projectPath(this.#root, file)
    const key = keyOf(name)
    // At once, since `astro sync` fills the cache and tells of no end.
    if (!this.#files.has(key)) this.#append(`\0${name}`)
    this.#files.set(key, file)
    return [`permaslug:${key}`, `permaslug:/${key}`]
  }

  /**
   * Vite compiles MDX under its real path, where a loader follows no symbolic link. This names each such file as
   * its loader did, by the links above `dirs` and above the other files.
   */
  nameByLinks(dirs: readonly string[]): void {
    const folders = new Set([...dirs, ...this.files.map((file) => dirname(file))])
    for (const dir of folders) if (isInside(this.#root, dirname(dir))) folders.add(dirname(dir))
    for (const dir of folders) {
      if (!statOf(dir) || !lstatSync(dir).isSymbolicLink()) continue
      const real = realpathSync(dir)
      for (const [key, file] of this.#files)
        if (isMdx(file) && isInside(real, file)) this.#files.set(key, dir + file.slice(real.length))
    }
  }

  /** Takes the marks out of a built file, if it has any. */
  take(bytes: Buffer): Unmarked | undefined {
    const first = bytes.indexOf(SIGN)
    if (first < 0) return undefined
    const [from, to] = [Math.max(first - LONGEST_OPEN, 0), bytes.lastIndexOf(SIGN) + LONGEST_REST]
    const marked = bytes.toString('latin1', from, to)
    const starts = new Map<string, number>()
    const regions: Region[] = []
    let text = ''
    let done = 0
    for (let at = marked.indexOf(SIGN); at >= 0; at = marked.indexOf(SIGN, at + 1)) {
      REST.lastIndex = at
      const [rest, isEnd, key = ''] = REST.exec(marked) ?? []
      const open = OPEN.exec(marked.slice(Math.max(at - LONGEST_OPEN, done), at))?.[0]
      if (!rest || !open) continue
      text += marked.slice(done, at - open.length)
      done = at + rest.length
      const [file, start] = [this.#files.get(key), starts.get(key)]
      if (!isEnd) starts.set(key, text.length)
      else if (file !== undefined && start !== undefined)
        regions.push({ file, start, end: text.length, isEscaped: open !== '<' })
    }
    return {
      before: bytes.subarray(0, from),
      text: text + marked.slice(done),
      after: bytes.subarray(to),
      regions,
    }
  }

  /** Files are rendered in bursts, and the list stays open for each. */
  #append(text: string): void {
    if (this.#descriptor === undefined) {
      const descriptor = openSync(this.#list, 'a')
      this.#descriptor = descriptor
      setTimeout(() => {
        this.#descriptor = undefined
        closeSync(descriptor)
      }, BURST_MS).unref()
    }
    appendFileSync(this.#descriptor, text)
  }
}

function hasContent(cacheDir: URL): boolean {
  return (
    !!statOf(fileURLToPath(cacheDir)) && readdirSync(cacheDir).some((name) => name.startsWith('data-store'))
  )
}

function keyOf(name: string): string {
  return createHash('sha256').update(name).digest('hex').slice(0, KEY_LENGTH)
}
