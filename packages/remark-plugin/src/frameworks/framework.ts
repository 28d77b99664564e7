import type { PageView, TreeNode } from '@permaslug/core/content'

/** What one framework needs done around the plugin's work on a document. */
export interface Framework {
  /** Runs first, and gives what has to run last. */
  prepare(tree: TreeNode): () => void
  /** The page, with links as this framework wants them. */
  adapt?(page: PageView, tree: TreeNode): PageView
  /** What is wrong with the way that the plugin was set up. */
  faultIn?(tree: TreeNode): string | undefined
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
