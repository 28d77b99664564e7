// A page's content as a reader meets it: a flat list of headings, runs of text and empty anchors.
import { decodeUrlPart } from '@permaslug/core/content'
import { type Element, isTag, isText, type ParentNode } from 'domhandler'
import { withParameters } from './doxygen.ts'
import { type Entry, findEntries, type Opener } from './entries.ts'
import { readHeading } from './heading.ts'
import { isHeading } from './landmarks.ts'
import { hasWord, INLINE, idOf, isNoContent, tagOf } from './markup.ts'

export interface Block {
  /** The heading itself, or the nearest element around the text that is not inline. */
  element: ParentNode
  /** A heading's level, or 0. */
  depth: number
  text: string
  /** Where it leads, if all of its text is in links. */
  href: string | undefined
  /** For a heading, the ids that lead to it, its own first. For text, those of the anchors in it. */
  ids: string[]
  /** The entry that starts with it. */
  entry?: Entry
}

/** Sphinx numbers the targets of its index anew in each build, so they are no one's links. */
const INDEX_MARK = /^index-\d+$/

/** The id of the section that a heading opens, as Sphinx and Pandoc write them. */
function sectionId(heading: Element, isFirstIn: (parent: Element) => boolean): string | undefined {
  const { parent } = heading
  if (!parent || !isTag(parent) || !isFirstIn(parent)) return undefined
  const isSection = parent.name === 'section' || /(?:^|\s)section(?:\s|$)/.test(parent.attribs.class ?? '')
  return isSection ? idOf(parent) : undefined
}

/** The link of a card that is clickable all over: an empty one at the end of the box that holds the heading. */
function cardLink({ name, parent }: Element): string | undefined {
  const box = parent && tagOf(parent) === 'header' ? parent.parent : parent
  const last = name === 'h1' ? undefined : box?.children.findLast(isTag)
  return last?.name === 'a' && last.children.length === 0 ? last.attribs.href : undefined
}

class BlockReader {
  readonly blocks: Block[] = []
  readonly openers: Opener[] = []
  /** The fragments of the content's links. */
  readonly linked = new Set<string>()
  #text = ''
  #href: string | undefined
  #hasPlainText = false
  #ids: string[] = []
  /** Empty anchors that no text has followed yet. They belong to whatever comes next. */
  #waiting: string[] = []
  /** How many blocks there were when each element was opened. */
  readonly #starts = new Map<ParentNode, number>()

  /** An element that was chosen as content is read whatever it looks like. */
  readRoot(root: ParentNode): void {
    if (isTag(root)) this.#readElement(root, root, undefined, false)
    else this.#read(root, root, undefined, false)
    this.#end(root)
  }

  #read(parent: ParentNode, holder: ParentNode, href: string | undefined, isCode: boolean): void {
    for (const node of parent.children) {
      if (isText(node)) this.#addText(node.data, href)
      else if (isTag(node) && !isNoContent(node)) this.#readElement(node, holder, href, isCode)
    }
  }

  #end(element: ParentNode): void {
    if (this.#hasPlainText || this.#href !== undefined) {
      const href = this.#hasPlainText ? undefined : this.#href
      // A table of contents that is not marked as one.
      const isContents = href?.startsWith('#') && tagOf(element) === 'li'
      if (!isContents) this.blocks.push({ element, depth: 0, text: this.#text, href, ids: this.#ids })
      this.#ids = []
    }
    this.#text = ''
    this.#href = undefined
    this.#hasPlainText = false
  }

  #addText(text: string, href: string | undefined): void {
    this.#text += text
    if ((this.#hasPlainText && this.#waiting.length === 0) || !hasWord(text)) return
    if (href === undefined) this.#hasPlainText = true
    else this.#href ??= href
    for (const id of this.#waiting.splice(0)) this.#ids.push(id)
  }

  #readElement(node: Element, holder: ParentNode, href: string | undefined, isCode: boolean): void {
    const { name, attribs, children } = node
    if (name === 'br') this.#text += ' '
    else if (INLINE.has(name)) {
      const id = isCode ? undefined : idOf(node)
      const isAnchor = children.length === 0 ? name !== 'img' : name === 'a' && attribs.href === undefined
      if (id && isAnchor && !INDEX_MARK.test(id)) this.#waiting.push(id)
      if (id && !this.#hasPlainText && this.#href === undefined)
        this.openers.push({ element: node, start: this.blocks.length, end: this.blocks.length })
      if (name === 'a') this.#noteLink(node)
      this.#read(node, holder, name === 'a' ? (attribs.href ?? href) : href, isCode)
    } else if (isHeading(name)) {
      this.#end(holder)
      const section = sectionId(node, (parent) => this.#starts.get(parent) === this.blocks.length)
      const heading = readHeading(node, {
        section,
        before: this.#waiting.splice(0),
        href: href ?? cardLink(node),
      })
      this.blocks.push({ element: node, depth: Number(name.charAt(1)), ...heading })
    } else {
      this.#end(holder)
      const opener = attribs.id && !isCode ? { element: node, start: this.blocks.length, end: 0 } : undefined
      if (opener) this.openers.push(opener)
      if (attribs.id) this.#starts.set(node, this.blocks.length)
      this.#read(node, node, href, isCode || name === 'pre')
      this.#end(node)
      if (opener) opener.end = this.blocks.length
    }
  }

  /** A link that opens a tab or a fold names a part of a widget, and no place to send readers to. */
  #noteLink({ attribs }: Element): void {
    const at = attribs.href?.indexOf('#') ?? -1
    const isControl =
      attribs.role ?? attribs['aria-controls'] ?? attribs['data-toggle'] ?? attribs['data-bs-toggle']
    if (attribs.href && at >= 0 && isControl === undefined)
      this.linked.add(decodeUrlPart(attribs.href.slice(at + 1)))
  }
}

/** Menus, tables of contents, footers, scripts and styles inside the roots are left out. */
export function readBlocks(roots: readonly ParentNode[]): Block[] {
  const reader = new BlockReader()
  for (const root of roots) reader.readRoot(root)
  const { blocks, openers, linked } = reader
  for (const [index, block] of blocks.entries())
    if (block.depth > 0) block.text = withParameters(block, blocks.slice(index + 1, index + 4))
  const joined = new Set<Block>()
  for (const [index, entry] of findEntries(blocks, openers, linked)) {
    const first = blocks[index] as Block
    first.entry = entry
    // A part such as `void` or `template<typename T>` alone could be taken for the theme's.
    for (const part of blocks.slice(index + 1, index + entry.parts)) {
      Object.assign(first, {
        text: `${first.text} ${part.text}`,
        href: undefined,
        ids: [...first.ids, ...part.ids],
      })
      joined.add(part)
    }
  }
  return joined.size === 0 ? blocks : blocks.filter((block) => !joined.has(block))
}
