// The words that a reader sees, so that a section has the same fingerprint as Markdown and as HTML.
import type { TreeNode } from '@permaslug/core/content'
import { formatTextBlock } from '../text-blocks.ts'

const TEXT = new Set(['text', 'inlineCode', 'code', 'inlineMath', 'math'])
/** A word can run on through these. */
const INLINE = new Set(['text', 'inlineCode', 'emphasis', 'strong', 'delete', 'link', 'linkReference'])
const BLOCKS = new Set(['paragraph', 'code', 'math', 'html', 'definition', 'tableRow'])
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

/** The same sections, block by block, with code and URLs apart from the prose. */
export function sectionBlocks(tree: TreeNode): string[] {
  const texts = ['']
  let block = { prose: '', code: '', urls: '' }
  const visit = ({ type, value = '', url, children }: TreeNode): void => {
    if (type === 'heading') return void texts.push('')
    if (url) block.urls += ` ${url}`
    if (type === 'text') block.prose += value
    else if (type === 'html') block.prose += value.replace(MARKUP, ' ')
    else if (TEXT.has(type)) block.code += ` ${value}`
    for (const child of children ?? []) visit(child)
    if (!BLOCKS.has(type)) return
    texts[texts.length - 1] += formatTextBlock(block)
    block = { prose: '', code: '', urls: '' }
  }
  visit(tree)
  return texts
}
