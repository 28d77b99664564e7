import { type Document, DomHandler, type Element } from 'domhandler'
import { Parser } from 'htmlparser2'
import { MAX_HTML_NESTING } from './decode.ts'

export interface ParsedHtml {
  document: Document
  /** In the order of the page. */
  elements: Element[]
}

const HIDES_MARKUP = /<!--|<(script|style|template|textarea|noscript|title|body|main)[\s>]/gi

/**
 * The head and the `<main>` of a page, if it has both a `<body>` and that. Menus are most of a docs page,
 * and are not worth a tree.
 */
export function headAndMain(html: string): string | undefined {
  let body: number | undefined
  HIDES_MARKUP.lastIndex = 0
  for (let tag = HIDES_MARKUP.exec(html); tag; tag = HIDES_MARKUP.exec(html)) {
    const name = tag[1]?.toLowerCase()
    // An attribute's value may hold what looks like a tag.
    if (html.lastIndexOf('<', tag.index - 1) > html.lastIndexOf('>', tag.index) && tag.index > 0)
      return undefined
    if (name === 'body') body ??= tag.index
    else if (name === 'main') {
      const end = html.lastIndexOf('</main>')
      return body === undefined || end < tag.index
        ? undefined
        : `${html.slice(0, body)}<body>${html.slice(tag.index, end)}`
    } else {
      const close = html.indexOf(name === undefined ? '-->' : `</${tag[1]}`, tag.index + 2)
      if (close < 0) return undefined
      HIDES_MARKUP.lastIndex = close
    }
  }
  return undefined
}

class LimitedHandler extends DomHandler {
  readonly elements: Element[] = []

  override onopentag(name: string, attributes: Record<string, string>): void {
    if (this.tagStack.length > MAX_HTML_NESTING)
      throw new Error(
        `It nests deeper than the limit of ${MAX_HTML_NESTING} levels. Close its tags, or \`exclude\` it.`,
      )
    super.onopentag(name, attributes)
    this.elements.push(this.tagStack.at(-1) as Element)
  }
}

export function parseHtml(html: string): ParsedHtml {
  const handler = new LimitedHandler()
  new Parser(handler).end(html)
  return { document: handler.root, elements: handler.elements }
}
