// For a theme that does not mark its content: what most pages repeat is the theme's.
import type { ParentNode } from 'domhandler'
import type { Block } from './blocks.ts'
import { outwardFrom, tagOf, tidy } from './markup.ts'

const PAGE_FRAME = new Set(['', 'html', 'head', 'body'])
const BOXES = new Set(['div', 'header', 'aside', 'form'])

const keyOf = ({ element, text }: Block) => `${tagOf(element)} ${tidy(text)}`

/** The blocks that more than half of these pages have. One page alone shows nothing. */
export function findRepeated(pages: Iterable<readonly Block[]>): Set<string> {
  const counts = new Map<string, number>()
  let total = 0
  for (const blocks of pages) {
    total++
    for (const key of new Set(blocks.map(keyOf))) counts.set(key, (counts.get(key) ?? 0) + 1)
  }
  return new Set([...counts].flatMap(([key, count]) => (count > 1 && count > total / 2 ? key : [])))
}

/**
 * Repeated text stays where it stands among the page's own paragraphs: a heading such as `Options` can be on
 * most pages, and is content all the same.
 */
export function withoutTheme(blocks: readonly Block[], repeated: ReadonlySet<string>): readonly Block[] {
  const isOwn = blocks.map(
    (block) => (block.depth > 0 || block.href === undefined) && !repeated.has(keyOf(block)),
  )
  const isProse = blocks.map(
    ({ depth, element }, i) => isOwn[i] && (depth > 0 || /^(?:p|pre)$/.test(tagOf(element))),
  )
  if (!isOwn.includes(true)) return blocks
  const [first, last] = [isProse.indexOf(true), isProse.lastIndexOf(true)]
  const holdsProse = new Set(blocks.flatMap(({ element }, i) => (isProse[i] && element.parent) || []))

  return blocks.filter(({ element }, i) => {
    if (isOwn[i]) return true
    let child: ParentNode | undefined
    for (const node of outwardFrom(element)) {
      if (holdsProse.has(node))
        return (i > first && i < last) || !(PAGE_FRAME.has(tagOf(node)) || BOXES.has(tagOf(child ?? node)))
      child = node
    }
    return false
  })
}
