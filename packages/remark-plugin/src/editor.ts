import type { TreeEditor, TreeNode } from '@permaslug/core/content'

const childrenOf = (parent: TreeNode) => parent.children as TreeNode[]

/** unified's trees are plain objects, changed in place. */
export const editor: TreeEditor = {
  set(node, key, value) {
    ;(node as unknown as Record<string, unknown>)[key] = value
  },
  setAttribute(element, name, value) {
    for (const attribute of element.attributes as { name?: string; value: unknown }[]) {
      if (attribute.name === name) attribute.value = value
    }
  },
  remove(parent, child) {
    childrenOf(parent).splice(childrenOf(parent).indexOf(child), 1)
  },
  prepend(parent, children) {
    childrenOf(parent).unshift(...children)
  },
  append(parent, child) {
    childrenOf(parent).push(child)
  },
  wrapChildren(parent, wrapper) {
    childrenOf(parent).push({ ...wrapper, children: childrenOf(parent).splice(0) })
  },
}
