// A feed, an excerpt or a search index quotes a file's HTML: escaped, shortened, or with its links made absolute.
// A link to a Markdown file is dead there, unless we recognise it as one that we have resolved on a page.
import { decodeUrlPart } from '@permaslug/core/content'
import { isMarkdown } from '../../files/names.ts'
import { addTo, only } from '../../lists/collections.ts'
import { pathKey, resolveOn, splitUrl } from '../../urls/paths.ts'
import type { FrameworkOutput } from './output.ts'

/** Replaces the bytes from `start` to `end`. */
export interface Edit {
  start: number
  end: number
  text: string
}

interface KnownLink {
  written: string
  url: string
  /** The path of the page that has the link. */
  page: string
  /** The HTML of the file that has it. */
  html: string
}

/** An `href` that names a Markdown file, with its quotes escaped in any of the usual ways. */
const FILE_HREF =
  /href=(&quot;|&#34;|&#x22;|\\+"|\\+u0022|["'])([^"'<>&\\]+\.(?:mdx?|markdown)(?:[?#][^"'<>&\\]*)?)\1/g

/** The escapes of XML and JSON, and then a word. */
const WORD = /&[#\w]+;(?:[#\w]+;)?|\\+(?:u\w{4}|\w)|([\p{L}\p{N}]+)/gu
/** How much of the text on each side of a link is compared. */
const CONTEXT = 400

/** The file's name, the query and the hash, which are the same however the link was made absolute. */
function endOf(href: string): string {
  return decodeUrlPart(href.slice(splitUrl(href).path.lastIndexOf('/') + 1))
}

const pathOn = (page: string, link: string) => pathKey(resolveOn(page, link)?.pathname ?? '')

/** The words before and after a link, each side from the link outwards. */
function wordsAround(before: string, after: string): string[][] {
  const wordsOf = (text: string) => [...text.matchAll(WORD)].flatMap(([, word]) => word ?? [])
  return [wordsOf(before.slice(-CONTEXT)).reverse(), wordsOf(after.slice(0, CONTEXT))]
}

/** Files in different folders can have the same link. The one that was quoted has the same words around it for longest. */
function mostAlike(links: readonly KnownLink[], quoted: string[][]): KnownLink[] {
  const shared = (words: string[], side: number) =>
    [...words, ''].findIndex((word, at) => word !== quoted[side]?.[at])
  const scores = links.map(({ html, written }) => {
    const [before = '', after = ''] = html.split(written)
    return wordsAround(before, after).reduce((sum, words, side) => sum + shared(words, side), 0)
  })
  const best = Math.max(...scores)
  return links.filter((_, index) => scores[index] === best)
}

/** Where these links lead, if they agree. */
function onlyUrl(links: readonly KnownLink[]): string | undefined {
  return only([...new Set(links.map(({ url }) => url))])
}

export class QuotedLinks {
  readonly #output: FrameworkOutput
  readonly #isServed: (path: string) => boolean
  readonly #byEnd = new Map<string, KnownLink[]>()

  #hasLongExtension = false

  constructor(output: FrameworkOutput, isServed: (path: string) => boolean) {
    this.#output = output
    this.#isServed = isServed
  }

  get isEmpty(): boolean {
    return this.#byEnd.size === 0
  }

  /** Records where a link leads. */
  add(link: KnownLink): void {
    const isToFile = isMarkdown(splitUrl(link.written).path) && !isMarkdown(splitUrl(link.url).path)
    this.#hasLongExtension ||= link.written.includes('.markdown')
    if (isToFile) addTo(this.#byEnd, endOf(link.written), { ...link, page: pathKey(link.page) })
  }

  /** The corrections for the bytes between two offsets. */
  editsIn(bytes: Buffer, from: number, to: number): Edit[] {
    const part = bytes.subarray(from, to)
    if (this.isEmpty || !(part.includes('.md') || (this.#hasLongExtension && part.includes('.markdown'))))
      return []
    // With one character for each byte, offsets in the text are offsets in the file.
    const text = part.toString('latin1')
    return [...text.matchAll(FILE_HREF)].flatMap(({ 1: quote = '', 2: href = '', index }) => {
      const start = from + index + 'href='.length + quote.length
      const edit = { start, end: start + href.length, text: '' }
      const url = this.#resolve(bytes, edit)
      // These two would need the escapes of the language around the link.
      return url ? { ...edit, text: url.replaceAll('&', '%26').replaceAll("'", '%27') } : []
    })
  }

  #resolve(bytes: Buffer, { start, end }: Edit): string | undefined {
    const href = bytes.toString('utf8', start, end)
    const { origin = '', routes } = this.#output
    const prefix = origin !== '' && href.startsWith(`${origin}/`) ? origin : ''
    const link = href.slice(prefix.length)
    const path = link.startsWith('/') && !link.startsWith('//') ? pathOn('/', link) : undefined
    // A theme may publish the Markdown itself.
    if (path !== undefined && this.#isServed(path)) return undefined
    const fitting = (this.#byEnd.get(endOf(link)) ?? []).filter(
      ({ written, page }) =>
        decodeUrlPart(written) === decodeUrlPart(link) ||
        [`${page}/`, page || '/', `${routes.base}/`, '/'].some((from) => pathOn(from, written) === path),
    )
    const around = () =>
      wordsAround(
        bytes.toString('utf8', Math.max(start - CONTEXT, 0), start),
        bytes.toString('utf8', end, end + CONTEXT),
      )
    const url = fitting.length > 0 && (onlyUrl(fitting) ?? onlyUrl(mostAlike(fitting, around())))
    return url ? prefix + url : undefined
  }
}
