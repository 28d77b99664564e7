// An entry is an element that has an id and starts a piece of text of its own, such as a term or a member of a class.
import { type Element, isTag, type ParentNode } from 'domhandler'
import { readMemberStart, splitDeclaration } from './doxygen.ts'
import { INLINE, idOf, isCell, outwardFrom, tagOf, tidy } from './markup.ts'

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

function isFootnoteLineOrWidget(element: Element, id: string): boolean {
  if (FOOTNOTE_ID.test(id) || LINE_ID.test(id) || PASSING_ID.test(id)) return true
  return [element, element.parent].some(
    (node) =>
      node !== null &&
      isTag(node) &&
      (NO_ENTRY_ROLE.test(node.attribs.role ?? '') || NO_ENTRY_CLASS.test(node.attribs.class ?? '')),
  )
}

function firstWords(text: string): string {
  return Array.from(tidy(text.replace(/[\u00a0¶§]/g, ' ')))
    .slice(0, NAME_LENGTH)
    .join('')
    .trim()
}

/** An entry is named by the declaration or the heading that it opens with, or else by its first block. */
function headOf(blocks: readonly TextBlock[], { start, end }: Opener): Pick<Entry, 'name' | 'parts'> {
  const { declaration, parts } = readMemberStart(blocks, start)
  // A link to the source may come before the heading.
  const heading = blocks.slice(start, Math.min(end, start + 2)).find(({ depth }) => depth > 0)
  const { text, parameters } = splitDeclaration(declaration ?? heading ?? (blocks[start] as TextBlock))
  return { name: firstWords(text) + parameters, parts }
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

    const { name, parts } = headOf(blocks, opener)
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
