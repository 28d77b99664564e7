import type { TreeNode } from '@permaslug/core/content'
import { editor } from '../editor.ts'
import { type Framework, headingsIn, nodesIn, propertiesOf, takeScript } from './framework.ts'

/** mdsvex hides these characters from Svelte before any plugin runs. */
const ESCAPES: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&#123;': '{', '&#125;': '}' }
const ESCAPE = new RegExp(Object.keys(ESCAPES).join('|'), 'g')

/** Decodes the escapes in a node, and returns a function that restores them. */
function decodeEscapes(node: TreeNode): () => void {
  const escaped = node.value ?? ''
  const plain = escaped.replace(ESCAPE, (entity) => ESCAPES[entity] as string)
  editor.set(node, 'value', plain)
  // The value differs if the plugin has cut an `{#id}` off its end.
  return () => editor.set(node, 'value', node.value === plain ? escaped : node.value?.replaceAll('<', '&lt;'))
}

/** mdsvex writes attributes as they are, and Svelte runs what is in braces. */
function escapeAttributes(node: TreeNode): void {
  const properties = propertiesOf(node)
  for (const name of ['id', 'ariaLabel', 'data-permaslug-moved']) {
    const value = properties[name]
    if (typeof value === 'string')
      properties[name] = value.replace(/["&{}]/g, (mark) => `&#${mark.charCodeAt(0)};`)
  }
}

/** Wraps our script in a `div`, because Svelte treats a top-level script as the component's own. */
function nestScript(tree: TreeNode): void {
  const script = takeScript(tree)
  if (!script) return
  escapeAttributes(script)
  editor.append(tree, {
    type: 'paragraph',
    data: { hName: 'div', hProperties: { hidden: true } },
    children: [script],
  })
}

const headingParts = (tree: TreeNode) => headingsIn(tree).flatMap((heading) => [...nodesIn(heading)])

export const mdsvex: Framework = {
  prepare(tree) {
    const restores = headingParts(tree)
      .filter(({ type, value }) => (type === 'inlineCode' || type === 'text') && value?.match(ESCAPE))
      .map(decodeEscapes)
    return () => {
      for (const restore of restores) restore()
      headingParts(tree).forEach(escapeAttributes)
      nestScript(tree)
    }
  },
}
