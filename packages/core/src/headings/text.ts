import type { Frontmatter } from '../frontmatter/frontmatter.ts'
import { readTags } from './html.ts'
import { attributeOf, isJsx, stringLiteral, type TreeNode } from './tree.ts'

export interface HeadingText {
  /** What a reader sees. */
  text: string
  /** The text that GitHub makes its anchor from. It includes badges, footnote marks and every space. */
  rawText: string
}

const FRONTMATTER_PATH = /^frontmatter((?:\??\.[\w$]+|\[(?:\d+|"[^"]*"|'[^']*')\])+)$/

function isHidden(name: string, className: string | undefined): boolean {
  return /badge$|^script$|^style$/i.test(name) || /\bbadge\b/i.test(className ?? '')
}

function evaluate(expression: string, frontmatter: () => Frontmatter): string {
  const path = FRONTMATTER_PATH.exec(expression.trim())?.[1]
  if (path === undefined) return stringLiteral(expression) ?? ''
  let value: unknown = frontmatter()
  for (const [, key = ''] of path.matchAll(/[.[]((?<=\.)[\w$]+|\d+|"[^"]*"|'[^']*')/g)) {
    value = (value as Frontmatter | undefined)?.[stringLiteral(key) ?? key]
  }
  return typeof value === 'string' || typeof value === 'number' ? String(value) : ''
}

/** What is needed from the rest of the document to read a heading. */
export interface TextContext {
  frontmatter: () => Frontmatter
  /** The number of each footnote so far, by its identifier. */
  footnotes: ReadonlyMap<string | undefined, number>
}

class Collector {
  text = ''
  rawText = ''
  alt = ''
  /** The open raw HTML element whose text is hidden, if any. In mdast, its tags are siblings of that text. */
  #hiddenBy: string | undefined
  readonly #context: TextContext

  constructor(context: TextContext) {
    this.#context = context
  }

  read(nodes: readonly TreeNode[] = [], hidden = false): void {
    for (const node of nodes) {
      if (node.type === 'inlineCode') this.#add((node.value ?? '').replace(/\r?\n/g, ' '), hidden)
      else if (node.type === 'text' || node.type === 'inlineMath') this.#add(node.value ?? '', hidden)
      else if (node.type === 'footnoteReference')
        this.#add(`${this.#context.footnotes.get(node.identifier)}`, true)
      else if (node.type === 'html') this.#readHtml(node.value ?? '')
      else if (node.type === 'break') this.#add('\n', hidden)
      else if (node.type === 'image' || node.type === 'imageReference') this.alt += ` ${node.alt ?? ''}`
      else if (node.type === 'mdxTextExpression')
        this.#add(evaluate(node.value ?? '', this.#context.frontmatter), hidden)
      // remark-directive takes the `:30` of `10:30` for a directive.
      else if (node.type === 'textDirective' && !node.children?.length) this.#add(`:${node.name}`, hidden)
      else if (isJsx(node) || node.type === 'textDirective') this.#readElement(node, hidden)
      else this.read(node.children, hidden)
    }
  }

  #add(text: string, hidden: boolean): void {
    this.rawText += text
    if (!hidden && this.#hiddenBy === undefined) this.text += text
  }

  #noteTag(name: string, alt: string | undefined): void {
    if (name === 'br') this.text += ' '
    if (alt) this.alt += ` ${alt}`
  }

  #readElement(node: TreeNode, hidden: boolean): void {
    const name = node.name ?? ''
    this.#noteTag(name, attributeOf(node, 'alt'))
    this.read(
      node.children,
      hidden || isHidden(name, attributeOf(node, 'class') ?? attributeOf(node, 'className')),
    )
  }

  #readHtml(html: string): void {
    for (const { name, closing, selfClosing, attributes } of readTags(html)) {
      const attribute = (wanted: string) => attributes.find((each) => each.name === wanted)?.value
      this.#noteTag(name, attribute('alt'))
      if (closing && name === this.#hiddenBy) this.#hiddenBy = undefined
      else if (!closing && !selfClosing && name !== 'img' && isHidden(name, attribute('class')))
        this.#hiddenBy ??= name
    }
  }
}

function tidy(text: string): string {
  return (/[\t\n\r]| {2}/.test(text) ? text.replace(/[ \t\n\r]+/g, ' ') : text).trim()
}

export function readHeadingText(children: readonly TreeNode[], context: TextContext): HeadingText {
  const collector = new Collector(context)
  collector.read(children)
  return { text: tidy(collector.text) || tidy(collector.alt), rawText: collector.rawText }
}
