// Doxygen spreads a member's declaration over the cells of a table. Without all of it, overloads cannot be told apart.
import { type Element, isTag, type ParentNode } from 'domhandler'
import { isCell, textIn, tidy } from './markup.ts'

interface TextBlock {
  element: ParentNode
  text: string
}

const DECLARATION = /^mem(?:\w+Right|name)/
/**
 * The classes of the blocks that a member may start with, in their order: the parameters of its template, its type,
 * its declaration, and in a summary its description.
 */
const PARTS = [/^mem(?:TemplParams|template)/, /^mem\w+Left/, DECLARATION, /^mdescRight/]

const classOf = (node: ParentNode) => (isTag(node) && node.attribs.class) || ''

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

/** How many blocks from `start` on are parts of one member's declaration, and which of them has its name. */
export function readMemberStart(
  blocks: readonly TextBlock[],
  start: number,
): { declaration: TextBlock | undefined; parts: number } {
  let declaration: TextBlock | undefined
  let parts = 0
  for (const pattern of PARTS) {
    const block = blocks[start + parts]
    if (!block || !pattern.test(classOf(block.element))) continue
    if (pattern === DECLARATION) declaration = block
    parts++
  }
  return { declaration, parts }
}

/** The text of a block. If the block starts a declaration, `parameters` has the rest of it. */
export function splitDeclaration({ element, text }: TextBlock): { text: string; parameters: string } {
  return classOf(element) === 'memname'
    ? { text: withoutTypeArguments(text), parameters: parametersAfter(element) }
    : { text, parameters: '' }
}
