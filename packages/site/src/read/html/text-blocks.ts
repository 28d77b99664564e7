// Sets the code and the URLs in a page's blocks apart from its prose.
import { type Element, isTag, type ParentNode } from 'domhandler'
import { formatTextBlock } from '../text-blocks.ts'
import type { Block } from './blocks.ts'
import { INLINE, outwardFrom, tagOf, textIn } from './markup.ts'

/** The elements that stand directly in an element's text. */
function inlineElements({ children }: ParentNode): Element[] {
  return children.flatMap((node) =>
    isTag(node) && INLINE.has(node.name) ? [node, ...inlineElements(node)] : [],
  )
}

function formatProse(prose: string, inline: readonly Element[]): string {
  const code = inline.filter(({ name }) => name === 'code').map(textIn)
  const urls = inline.flatMap(({ attribs }) => attribs.href ?? attribs.src ?? [])
  return formatTextBlock({ prose, code: code.join(' '), urls: urls.join(' ') })
}

function codeBlockOf(block: Block | undefined): ParentNode | undefined {
  for (const element of block ? outwardFrom(block.element) : []) if (tagOf(element) === 'pre') return element
  return undefined
}

/** The same blocks, with their text as `formatTextBlock` writes it. Headings stay as they are. */
export function asTextBlocks(blocks: readonly Block[]): Block[] {
  const codeBlocks = blocks.map(codeBlockOf)
  const seen = new Set<ParentNode>()
  let code = ''
  return blocks.map((block, index) => {
    const { depth, element, text } = block
    if (depth > 0) return block
    if (!codeBlocks[index]) {
      // An element's text is several blocks where a list or a table interrupts it.
      const inline = seen.has(element) ? [] : inlineElements(element)
      seen.add(element)
      return { ...block, text: formatProse(text, inline) }
    }
    // Some highlighters make a block of each line. The last one gets them all.
    code = codeBlocks[index] === codeBlocks[index - 1] ? `${code} ${text}` : text
    const isLast = codeBlocks[index] !== codeBlocks[index + 1]
    return { ...block, text: isLast ? formatTextBlock({ code }) : '' }
  })
}
