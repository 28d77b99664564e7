import { PermaslugError } from '../errors.ts'
import type { Frontmatter } from '../frontmatter/frontmatter.ts'
import { findMarker, type Marker, withoutMarker } from './explicit-id.ts'
import { type HtmlAttribute, readTags } from './html.ts'
import { type HeadingText, readHeadingText, type TextContext } from './text.ts'
import { attributeOf, hProperties, isJsx, type TreeNode } from './tree.ts'

export interface Place {
  line: number
  column: number
}

/** A heading before it has an id. */
export interface HeadingSource extends HeadingText, Place {
  depth: number
  /** Written by the author, or set by an earlier plugin. */
  explicitId: string | undefined
}

/** An `id` or a `name` on anything but a heading. */
export interface Anchor {
  id: string
  isName: boolean
}

export interface Link extends Place {
  url: string
}

/** What a document offers to link to, and what it links to. */
export interface Outline {
  headings: (HeadingSource & { node: TreeNode; marker: Marker | undefined })[]
  anchors: Anchor[]
  /** `attribute` is set for a link in raw HTML. */
  links: (Link & { node: TreeNode; attribute?: HtmlAttribute })[]
}

export interface DocumentSource {
  /** The text that the tree was parsed from. */
  source: string
  /** Called only if it is needed. */
  frontmatter: () => Frontmatter
}

export const MAX_NESTING = 500

function placeOf(node: TreeNode): Place {
  return { line: node.position?.start.line ?? 1, column: node.position?.start.column ?? 1 }
}

function readHeading(node: TreeNode, source: string, context: TextContext): Outline['headings'][number] {
  const marker = findMarker(node, source)
  const { text, rawText } = readHeadingText(
    marker ? withoutMarker(node, marker) : (node.children ?? []),
    context,
  )
  const earlier = hProperties(node)?.id
  const explicitId = marker?.id ?? (typeof earlier === 'string' && earlier !== '' ? earlier : undefined)
  const { line, column } = placeOf(node)
  return { node, marker, depth: node.depth ?? 1, text, rawText, explicitId, line, column }
}

function readHtml(node: TreeNode, { anchors, links }: Outline): void {
  const html = node.value ?? ''
  if (!html.includes('=')) return
  let { line, column } = placeOf(node)
  let counted = 0
  for (const tag of readTags(html)) {
    for (const attribute of tag.attributes) {
      const { name, value, start } = attribute
      if (value && (name === 'id' || name === 'name')) anchors.push({ id: value, isName: name === 'name' })
      if (!value || name !== 'href') continue
      for (; counted < start; counted++)
        [line, column] = html[counted] === '\n' ? [line + 1, 1] : [line, column + 1]
      links.push({ node, attribute, url: value, line, column })
    }
  }
}

function readElement(node: TreeNode, { anchors, links }: Outline): void {
  for (const name of ['id', 'name']) {
    const id = attributeOf(node, name)
    if (id) anchors.push({ id, isName: name === 'name' })
  }
  const url = isJsx(node) ? attributeOf(node, 'href') : undefined
  if (url) links.push({ node, url, ...placeOf(node) })
}

/** Reads a Markdown or MDX tree in one walk, and leaves it as it is. */
export function readOutline(tree: TreeNode, document: DocumentSource): Outline {
  const outline: Outline = { headings: [], anchors: [], links: [] }
  const footnotes = new Map<string | undefined, number>()
  const context = { frontmatter: document.frontmatter, footnotes }
  const visit = (node: TreeNode, nesting: number): void => {
    const { type, children } = node
    if (type === 'text') return
    if (nesting > MAX_NESTING) {
      throw new PermaslugError(
        'input-too-large',
        `The document nests deeper than the limit of ${MAX_NESTING} levels.`,
      )
    }
    if (type === 'link' || type === 'definition')
      outline.links.push({ node, url: node.url ?? '', ...placeOf(node) })
    else if (type === 'html') readHtml(node, outline)
    else if (type === 'footnoteReference')
      footnotes.set(node.identifier, footnotes.get(node.identifier) ?? footnotes.size + 1)
    else if (node.attributes) readElement(node, outline)
    const id = node.data && type !== 'heading' ? hProperties(node)?.id : undefined
    if (typeof id === 'string') outline.anchors.push({ id, isName: false })
    if (children) for (const child of children) visit(child, nesting + 1)
    // A heading is read after its children, so that the nesting limit has been checked for them.
    if (type === 'heading') outline.headings.push(readHeading(node, document.source, context))
  }
  visit(tree, 0)
  return outline
}
