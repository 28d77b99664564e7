import type { Frontmatter, Heading, TreeEditor, TreeNode } from '@permaslug/core/content'

type Setter = (node: TreeNode, key: string, value: unknown) => void

/** What we use of the context that Sätteri gives a plugin. Before 0.11 it had only `setProperty`. */
export interface Context {
  source: string
  fileURL: URL | undefined
  /** `permaslug` hands our headings on to the plugin that sees their HTML. */
  data: { astro?: { frontmatter: Frontmatter }; permaslug?: Heading[] }
  setField?: Setter
  setAttribute?: Setter
  setProperty: Setter
  parent(node: TreeNode): TreeNode | undefined
  removeNode(node: TreeNode): void
  replaceNode(node: TreeNode, replacement: TreeNode): void
  prependChild(node: TreeNode, children: TreeNode[]): void
  appendChild(node: TreeNode, child: TreeNode): void
}

/** Sätteri's nodes are read-only, and change by commands. `original` gives the node that one of ours stands for. */
export function editorFor(context: Context, original: (node: TreeNode) => TreeNode): TreeEditor {
  const removed = new Set<TreeNode>()
  const set: Setter = (node, key, value) =>
    (context.setField ?? context.setProperty).call(context, original(node), key, value)
  return {
    set,
    setAttribute(element, name, value) {
      const node = original(element)
      if (context.setAttribute) return context.setAttribute(node, name, value)
      const attributes = (node.attributes as { name?: string }[]).map((each) =>
        each.name === name ? { ...each, value } : each,
      )
      context.replaceNode(node, {
        type: node.type,
        name: node.name,
        data: node.data,
        children: node.children,
        attributes,
      })
    },
    remove(_, child) {
      removed.add(child)
      context.removeNode(child)
    },
    prepend: (parent, children) => context.prependChild(original(parent), children),
    append: (parent, child) => context.appendChild(original(parent), child),
    wrapChildren(parent, wrapper) {
      const children = (parent.children ?? []).filter((child) => !removed.has(child))
      set(parent, 'children', [{ ...wrapper, children }])
    },
  }
}
