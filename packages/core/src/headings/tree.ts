/**
 * The part of mdast that we read. It is loose enough for the node types that extensions add, and for Sätteri's
 * read-only trees.
 */
export interface TreeNode {
  readonly type: string
  readonly children?: readonly TreeNode[] | undefined
  readonly value?: string | undefined
  readonly depth?: number | undefined
  readonly url?: string | undefined
  readonly identifier?: string | undefined
  readonly alt?: string | null | undefined
  readonly name?: string | null | undefined
  readonly attributes?: unknown
  readonly data?: object | undefined
  readonly position?: { start: Point; end: Point } | undefined
}

export interface Point {
  line: number
  column: number
  offset?: number | undefined
}

/** How a tree is changed. unified's trees are changed in place; other processors take commands. */
export interface TreeEditor {
  set(node: TreeNode, key: 'value' | 'url' | 'data', value: unknown): void
  setAttribute(element: TreeNode, name: string, value: string): void
  remove(parent: TreeNode, child: TreeNode): void
  prepend(parent: TreeNode, children: TreeNode[]): void
  append(parent: TreeNode, child: TreeNode): void
  /** Moves all of the parent's children into `wrapper`, which becomes its only child. */
  wrapChildren(parent: TreeNode, wrapper: TreeNode): void
}

export function hProperties(node: TreeNode): Record<string, unknown> | undefined {
  return (node.data as { hProperties?: Record<string, unknown> } | undefined)?.hProperties
}

export function isJsx(node: TreeNode): boolean {
  return node.type === 'mdxJsxTextElement' || node.type === 'mdxJsxFlowElement'
}

/** The text of a JavaScript string literal with no escapes or substitutions. */
export function stringLiteral(expression: string): string | undefined {
  const match = /^(?:"([^"\\]*)"|'([^'\\]*)'|`([^`\\$]*)`)$/.exec(expression.trim())
  return match ? (match[1] ?? match[2] ?? match[3]) : undefined
}

/** An attribute of a JSX element or a directive, if its value is known without running code. */
export function attributeOf({ attributes }: TreeNode, name: string): string | undefined {
  const value: unknown = Array.isArray(attributes)
    ? attributes.find((attribute) => attribute.name === name)?.value
    : (attributes as Record<string, unknown> | null | undefined)?.[name]
  if (typeof value === 'string') return value
  return value ? stringLiteral(String((value as { value?: unknown }).value)) : undefined
}
