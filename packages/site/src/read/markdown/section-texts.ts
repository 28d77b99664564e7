// The words that a reader sees, so that a section has the same fingerprint as Markdown and as HTML.
import type { TreeNode } from '@permaslug/core/content'

const TEXT = new Set(['text', 'inlineCode', 'code', 'inlineMath', 'math'])
/** A word can run on through these. */
const INLINE = new Set(['text', 'inlineCode', 'emphasis', 'strong', 'delete', 'link', 'linkReference'])
const MARKUP = /<!--[\s\S]*?(?:-->|$)|<(script|style)\b[\s\S]*?(?:<\/\1|$)|<[^<>]*>|&#?\w+;/gi

/** The text above the first heading, then the text below each heading. */
export function sectionTexts(tree: TreeNode): string[] {
  const texts: string[] = []
  let text = ''
  const visit = (node: TreeNode): void => {
    const { type } = node
    if (TEXT.has(type)) text += node.value ?? ''
    else if (type === 'html') text += node.value?.replace(MARKUP, ' ') ?? ''
    else if (type === 'heading') {
      texts.push(text)
      text = ''
    } else if (node.children) for (const child of node.children) visit(child)
    if (!INLINE.has(type)) text += ' '
  }
  visit(tree)
  return [...texts, text]
}
