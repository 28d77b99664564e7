// An entry is an element that has an id and starts a piece of text of its own, such as a term or a member of a class.
import { type Element, isTag, type ParentNode } from 'domhandler'
import { INLINE, idOf, outwardFrom, tagOf, textIn, tidy } from './markup.ts'

/** What an entry needs to know of the blocks that a page was read into. */
interface TextBlock {
  element: ParentNode
  depth: number
  text: string
  ids: readonly string[]
}

/** An element with an id that no text of its block comes before. It holds the blocks from `start` up to `end`. */
export interface Opener {
  element: Element
  start: number
  end: number
}

export interface Entry {
  /** The ids that lead to it. The first is the one that it is known by. */
  ids: string[]
  /** Its first words. */
  name: string
  /** How many blocks its declaration is spread over, or 0. */
  parts: number
  /** Its text ends with this element, unless a heading or the next entry comes first. */
  within: ParentNode
}

/** In characters: enough for a name and its first parameters. */
const NAME_LENGTH = 100

const FOOTNOTE_ID = /^(?:user-content-)?(?:fn(?:ref)?(?:\b|\d|_)|_?foot(?:note|er)|cite[_-](?:note|ref))/i
const LINE_ID = /^(?:lc?|.*\bline|__codelineno|__span|cb)?[-._\d]*\d$/i
/** A counter of Sphinx or of a widget, React's `:r1:`, or a UUID. */
const PASSING_ID = /^(?:id|index-|tab\w*-(?:\w+-)?)\d+$|[:«_]r\w{1,3}[:»_]$|[\da-f]{8}(?:-[\da-f]{4}){3}/i
const NO_ENTRY_ROLE = /^(?:doc-(?:foot|end)note|note|tab)/
const NO_ENTRY_CLASS = /(?:^|\s)(?:footnotes?|line|tab-pane)(?:\s|$)/

const classOf = (node: ParentNode) => (isTag(node) && node.attribs.class) || ''
const isCell = (node: ParentNode) => tagOf(node) === 'td' || tagOf(node) === 'th'

function isFootnoteLineOrWidget(element: Element, id: string): boolean {
  if (FOOTNOTE_ID.test(id) || LINE_ID.test(id) || PASSING_ID.test(id)) return true
  return [element, element.parent].some(
    (node) =>
      node !== null &&
      isTag(node) &&
      (NO_ENTRY_ROLE.test(node.attribs.role ?? '') || NO_ENTRY_CLASS.test(node.attribs.class ?? '')),
  )
}

/** `Pool< T, Size< T > >::grow` as `Pool::grow`. Long arguments would crowd the name out of its first words. */
function withoutTypeArguments(text: string): string {
  let depth = 0
  const outside = text.split(/(<(?= )|(?<= )>)/).filter((part) => {
    if (part === '<' || part === '>') depth += part === '<' ? 1 : -1
    return depth === 0 && part !== '>'
  })
  return depth === 0 ? outside.join('') : text
}

function cellsIn(node: ParentNode): Element[] {
  return node.children.filter(isTag).flatMap((child) => (isCell(child) ? child : cellsIn(child)))
}

/** `(int, char *) const`, from the cell with which Doxygen starts a declaration. It tells overloads apart. */
function parametersAfter(cell: ParentNode): string {
  const cells = cellsIn(cell.parent?.parent ?? cell).slice(1)
  const rest = cells.map(textIn).join(' ')
  if (!/^\s*\(/.test(rest)) return ''
  const types = cells.filter((each) => classOf(each) === 'paramtype').map((each) => textIn(each).trim())
  return tidy(`(${types.join(', ')})${/\)\s*const\b/.test(rest) ? ' const' : ''}`)
}

/** Doxygen's heading `write() [2/3]` with its parameters, since the numbers of overloads change. */
export function withParameters({ element, text }: TextBlock, next: readonly TextBlock[]): string {
  const cell = classOf(element) === 'memtitle' && next.find((block) => classOf(block.element) === 'memname')
  return cell ? text.replace(/\(\)(?: \[\d+\/\d+\])?$/, () => parametersAfter(cell.element) || '()') : text
}

/**
 * The classes of the blocks that Doxygen starts a member with, in their order: the parameters of its template, and
 * in a summary its type, its declaration and its description.
 */
const DOXYGEN_PARTS = [/^mem(?:TemplParams|template)/, /^mem\w+Left/, /^mem(?:\w+Right|name)/, /^mdescRight/]

/** The block that names an entry, and how many of its first blocks are parts of one declaration. */
function headOf(blocks: readonly TextBlock[], { start, end }: Opener): { label: TextBlock; parts: number } {
  // A link to the source may come before the heading.
  let label = blocks.slice(start, Math.min(end, start + 2)).find(({ depth }) => depth > 0)
  let parts = 0
  for (const [index, pattern] of DOXYGEN_PARTS.entries()) {
    const block = blocks[start + parts]
    if (!block || !pattern.test(classOf(block.element))) continue
    if (index === 2) label = block
    parts++
  }
  return { label: label ?? (blocks[start] as TextBlock), parts }
}

function nameOf({ element, text }: TextBlock): string {
  const isDeclaration = classOf(element) === 'memname'
  const name = isDeclaration ? withoutTypeArguments(text).trim() : text
  const start = Array.from(tidy(name.replace(/[\u00a0¶§]/g, ' ')))
    .slice(0, NAME_LENGTH)
    .join('')
    .trim()
  return isDeclaration ? start + parametersAfter(element) : start
}

/** Whether the id was made from the name, as `method.start` is from `fn start()`. Such an id does not change by itself. */
function isNamedAfter(id: string, name: string): boolean {
  const word = /\p{L}[\p{L}\p{N}]{2,}$/u.exec(id)?.[0]
  return word !== undefined && name.toLowerCase().includes(word.toLowerCase())
}

/** A term or an anchor only labels the text that follows it. Any other element holds its text. */
function extentOf({ element, start, end }: Opener): ParentNode {
  const [, parent = element, grandparent = parent] = outwardFrom(element)
  if (tagOf(parent) === 'summary' || isCell(parent)) return grandparent
  const isLabel = INLINE.has(element.name) || element.name === 'dt'
  return isLabel || (end - start === 1 && !/^(?:p|tr)$/.test(element.name)) ? parent : element
}

/** The entries of a page, by the block that each starts with. `linked` has the ids that the page's own links name. */
export function findEntries(
  blocks: readonly TextBlock[],
  openers: readonly Opener[],
  linked: ReadonlySet<string>,
): Map<number, Entry> {
  const entries = new Map<number, Entry>()
  const isSection = ({ depth, ids }: TextBlock) => depth === 1 || (depth > 0 && ids.length > 0)
  for (const opener of openers) {
    const { element, start, end } = opener
    const [id, first] = [idOf(element) as string, blocks[start]]
    const isInline = INLINE.has(element.name)
    if (!first || (start === end && !isInline) || isFootnoteLineOrWidget(element, id)) continue
    // An anchor at the start of a paragraph marks a place in its section, as it does in Markdown.
    if (isInline && /^(?:p|li|pre)$/.test(tagOf(first.element))) continue
    if (isSection(first) || blocks.slice(start, end).some(isSection)) continue

    const { label, parts } = headOf(blocks, opener)
    const name = nameOf(label)
    const isMeantForLinks = element.name === 'dt' || element.name === 'a' || linked.has(id)
    if (!isMeantForLinks && !isNamedAfter(id, name)) continue
    // Of several ids before one text, the nearest is its own.
    entries.set(start, {
      ids: [id, ...(entries.get(start)?.ids ?? [])],
      name,
      parts,
      within: extentOf(opener),
    })
  }
  return entries
}
