import type { TreeNode } from '@permaslug/core/content'
import { editor } from '../editor.ts'
import { type Framework, headingsIn, nodesIn } from './framework.ts'

/** mdsvex hides these characters from Svelte before any plugin runs. */
const ESCAPES: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&#123;': '{', '&#125;': '}' }
const ESCAPE = new RegExp(Object.keys(ESCAPES).join('|'), 'g')

/** Gives a way to put the escapes back. */
function takeOutEscapes(node: TreeNode): () => void {
  const escaped = node.value ?? ''
  const plain = escaped.replace(ESCAPE, (entity) => ESCAPES[entity] as string)
  editor.set(node, 'value', plain)
  // Its end may have been cut off since, with an `{#id}`.
  return () => editor.set(node, 'value', node.value === plain ? escaped : node.value?.replaceAll('<', '&lt;'))
}

/** Svelte takes a script at the top level for the component's own. */
function nestScript(tree: TreeNode): void {
  const last = tree.children?.at(-1)
  if (!last || (last.data as { hName?: string } | undefined)?.hName !== 'script') return
  editor.remove(tree, last)
  editor.append(tree, {
    type: 'paragraph',
    data: { hName: 'div', hProperties: { hidden: true } },
    children: [last],
  })
}

export const mdsvex: Framework = {
  prepare(tree) {
    const restores = headingsIn(tree)
      .flatMap((heading) => [...nodesIn(heading)])
      .filter(({ type, value }) => (type === 'inlineCode' || type === 'text') && value?.match(ESCAPE))
      .map(takeOutEscapes)
    return () => {
      for (const restore of restores) restore()
      nestScript(tree)
    }
  },
}
