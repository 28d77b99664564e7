import type { TreeNode } from '@permaslug/core/content'

/** MDX drops a comment, so this is the node for an element that writes one. Both kinds of tree take it. */
export function jsxComment(text: string): TreeNode & { children: [] } {
  return {
    type: 'mdxJsxFlowElement',
    name: 'Fragment',
    attributes: [{ type: 'mdxJsxAttribute', name: 'set:html', value: `<!--${text}-->` }],
    children: [],
  }
}
