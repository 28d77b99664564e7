import { type Attributes, readAttributes } from './attributes.ts'
import type { TreeNode } from './tree.ts'

/** An id that the author wrote at the end of a heading, and the nodes that hold it. */
export interface Marker extends Attributes {
  /** The children before this index are the heading's text. */
  index: number
  /** The text to keep of the child before `index`, if the marker starts inside that child. */
  rest?: string
}

const COMMENT = /^<!--\s*#((?:(?!-->)\S)+)\s*-->$/
const MDX_COMMENT = /^\s*\/\*\s*#((?:(?!\*\/)\S)+)\s*\*\/\s*$/
/** What smart punctuation makes of `--`, `...` and quotes. */
const TYPESET = /[–—…‘’“”]/

/** Rebuilds a node's likely source, because Markdown parses `{#Pool.__enter__}` into three nodes. */
function sourceOf(node: TreeNode): string {
  const inner = node.children?.map(sourceOf).join('') ?? ''
  if (node.type === 'text') return node.value ?? ''
  if (node.type === 'strong') return `__${inner}__`
  if (node.type === 'emphasis') return `_${inner}_`
  if (node.type === 'textDirective') return `:${node.name}`
  // Any other node, such as code, cannot be in an attribute list. The `?` makes the list invalid.
  return node.type === 'link' || node.type === 'delete' ? inner : ' ? '
}

function asTyped(heading: TreeNode, source: string): Attributes | undefined {
  const { start, end } = heading.position ?? {}
  if (start?.offset === undefined || end?.offset === undefined) return undefined
  // Take one more character, since some parsers do not count a byte-order mark in their offsets.
  const line = source.slice(start.offset, end.offset + 1)
  const marker = line.slice(line.lastIndexOf('{'), line.lastIndexOf('}') + 1)
  return readAttributes(marker.replace(/\\([!-/:-@[-`{-~])/g, '$1'))
}

function commentMarker(id: string, children: readonly TreeNode[], index: number): Marker {
  const previous = children[index - 1]
  const marker = { id, classes: [], index }
  return previous?.type === 'text' ? { ...marker, rest: previous.value?.trimEnd() ?? '' } : marker
}

function findBraces(heading: TreeNode, children: readonly TreeNode[], source: string): Marker | undefined {
  const index = children.findLastIndex((child) => child.type === 'text' && child.value?.includes('{'))
  const text = children[index]?.value
  if (text === undefined) return undefined
  const start = text.lastIndexOf('{')
  const others = children.slice(index + 1)
  const read = readAttributes((text.slice(start) + others.map(sourceOf).join('')).trimEnd())
  if (read === undefined) return undefined
  const isAltered = others.length > 0 || TYPESET.test(read.id + read.classes.join(''))
  const attributes = isAltered ? (asTyped(heading, source) ?? read) : read
  return { ...attributes, index: index + 1, rest: text.slice(0, start).trimEnd() }
}

/** Finds an attribute list, `<!-- #id -->` or MDX's comment form at the end of a heading. */
export function findMarker(heading: TreeNode, source: string): Marker | undefined {
  const { children = [] } = heading
  const last = children.at(-1)
  if (last?.value === undefined) return undefined
  if (last.type === 'text')
    return last.value.includes('}') ? findBraces(heading, children, source) : undefined
  const pattern = last.type === 'html' ? COMMENT : last.type === 'mdxTextExpression' ? MDX_COMMENT : undefined
  const id = pattern?.exec(last.value)?.[1]
  return id === undefined ? undefined : commentMarker(id, children, children.length - 1)
}

/** The heading's children as they are once the marker is gone. */
export function withoutMarker(heading: TreeNode, { index, rest }: Marker): TreeNode[] {
  const children = heading.children?.slice(0, index) ?? []
  if (rest !== undefined) children[index - 1] = { type: 'text', value: rest }
  return children
}
