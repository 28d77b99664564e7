import type { PageView, TreeNode } from '@permaslug/core/content'
import { editor } from '../editor.ts'

/** The steps that one framework needs before and after the plugin changes a document. */
export interface Framework {
  /** Runs before the plugin, and returns a function to run after it. */
  prepare(tree: TreeNode): () => void
  /** The page, with links as this framework wants them. */
  adapt?(page: PageView, tree: TreeNode): PageView
  /** A warning if the plugin is set up wrongly for this framework. */
  setUpWarning?(tree: TreeNode): string | undefined
}

/** The attributes that a node's HTML element will have. */
export function propertiesOf({ data }: TreeNode): Record<string, unknown> {
  return (data as { hProperties?: Record<string, unknown> } | undefined)?.hProperties ?? {}
}

export function* nodesIn(tree: TreeNode): Generator<TreeNode> {
  const rest = [tree]
  for (let node = rest.pop(); node; node = rest.pop()) {
    yield node
    for (const child of node.children ?? []) rest.push(child)
  }
}

export const headingsIn = (tree: TreeNode): TreeNode[] =>
  [...nodesIn(tree)].filter(({ type }) => type === 'heading')

/** Takes the script for moved sections out of the tree, if the page has one. */
export function takeScript(tree: TreeNode): TreeNode | undefined {
  const last = tree.children?.at(-1)
  if (!last || !('data-permaslug-moved' in propertiesOf(last))) return undefined
  editor.remove(tree, last)
  return last
}
