import { type ChildNode, type Document, DomHandler, type Element } from 'domhandler'
import { Parser } from 'htmlparser2'
import { checkNesting } from './decode.ts'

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

/** The tree of this many elements and pieces of text fits into a heap of 1 GB, with all that is made from it. */
const MOST_NODES = 1_000_000

class LimitedHandler extends DomHandler {
  readonly elements: Element[] = []
  #nodes = 0

  override onopentag(name: string, attributes: Record<string, string>): void {
    checkNesting(this.tagStack.length)
    super.onopentag(name, attributes)
    this.elements.push(this.tagStack.at(-1) as Element)
  }

  protected override addNode(node: ChildNode): void {
    if (++this.#nodes > MOST_NODES)
      throw new Error(
        `It is over the limit of ${MOST_NODES.toLocaleString('en')} elements and pieces of text. Split it, or \`exclude\` it.`,
      )
    super.addNode(node)
  }
}

export function parseHtml(html: string): ParsedHtml {
  const handler = new LimitedHandler()
  new Parser(handler).end(html)
  return { document: handler.root, elements: handler.elements }
}
