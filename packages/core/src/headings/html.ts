import { decodeHTMLAttribute } from 'entities/decode'

export interface HtmlAttribute {
  name: string
  value: string
  /** Where the value stands in the HTML, with its quotes. */
  start: number
  end: number
}

export interface HtmlTag {
  /** In lower case. */
  name: string
  closing: boolean
  selfClosing: boolean
  attributes: HtmlAttribute[]
}

const TAG_START = /<(?:!--|(\/?)([a-zA-Z][^\s/>]*))/g
const ATTRIBUTE = /[\s/]*(?:>|$|([^\s/>][^\s/>=]*)(?:\s*=\s*("[^"]*"?|'[^']*'?|[^\s>]*))?)/y
const RAW_TEXT = /^(?:script|style|textarea)$/

function after(html: string, pattern: RegExp, start: number): number {
  pattern.lastIndex = start
  return pattern.exec(html) ? pattern.lastIndex : html.length
}

/** The tags in a piece of raw HTML, outside comments and scripts. Markdown hands over fragments, not a tree. */
export function readTags(html: string): HtmlTag[] {
  const tags: HtmlTag[] = []
  TAG_START.lastIndex = 0
  for (let start = TAG_START.exec(html); start; start = TAG_START.exec(html)) {
    const name = start[2]?.toLowerCase()
    if (name === undefined) {
      TAG_START.lastIndex = after(html, /-->/g, start.index + 2)
      continue
    }
    const attributes: HtmlAttribute[] = []
    let end = TAG_START.lastIndex
    for (;;) {
      ATTRIBUTE.lastIndex = end
      const [whole = '', attribute, quoted = ''] = ATTRIBUTE.exec(html) ?? []
      end += whole.length
      if (attribute === undefined) break
      const value = decodeHTMLAttribute(/^["']/.test(quoted) ? quoted.slice(1, -1) : quoted)
      attributes.push({ name: attribute.toLowerCase(), value, start: end - quoted.length, end })
    }
    const closing = start[1] === '/'
    tags.push({ name, closing, selfClosing: html.charAt(end - 2) === '/', attributes })
    TAG_START.lastIndex =
      !closing && RAW_TEXT.test(name) ? after(html, new RegExp(`(?=</${name})`, 'gi'), end) : end
  }
  return tags
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}
