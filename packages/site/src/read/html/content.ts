import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import type { AnyNode, Element, ParentNode } from 'domhandler'
import { type Block, readBlocks } from './blocks.ts'
import { findFileLinks } from './file-links.ts'
import { isHeading } from './landmarks.ts'
import { outwardFrom } from './markup.ts'
import type { ParsedHtml } from './parse-html.ts'

/** A way to find a page's content, named as CSS names it. */
export interface ContentRule {
  name: string
  matches(element: Element): boolean
}

/** The name for content that no rule found. */
export const WHOLE_BODY = 'body'

const RULES: ContentRule[] = [
  { name: 'main', matches: ({ name, attribs }) => name === 'main' && attribs.hidden === undefined },
  { name: '[role=main]', matches: ({ attribs }) => attribs.role === 'main' },
  { name: 'article', matches: ({ name }) => name === 'article' },
]

export async function compileSelector(selector: string): Promise<ContentRule> {
  // Few sites name a selector, and its library is some twenty files to load.
  const { compile } = await import('css-select')
  try {
    return { name: selector, matches: compile<AnyNode, Element>(selector) }
  } catch (cause) {
    const message = `The option \`selector\` is no CSS selector: ${messageOf(cause)}. Write one such as \`.content\`.`
    throw new PermaslugError('invalid-option', message, { cause })
  }
}

function outermost(elements: Element[]): Element[] {
  const all = new Set<ParentNode>(elements)
  return elements.filter(({ parent }) => !parent || ![...outwardFrom(parent)].some((node) => all.has(node)))
}

const hasSection = (blocks: Block[]) => blocks.some(({ depth, ids }) => depth > 0 && ids.length > 0)

export function findContent(
  { document, elements }: ParsedHtml,
  selector: ContentRule | undefined,
): { name: string; blocks: Block[]; fileLinks: string[] } {
  for (const { name, matches } of selector ? [selector, ...RULES] : RULES) {
    const roots = outermost(elements.filter((element) => matches(element)))
    if (roots.length === 0) continue
    const blocks = readBlocks(roots)
    // Some themes keep `<article>` for comments and teasers, beside a post that stands in plain boxes.
    const isAside =
      name === 'article' &&
      name !== selector?.name &&
      !hasSection(blocks) &&
      !blocks.some(({ depth }) => depth === 1) &&
      elements.some((element) => isHeading(element.name) && element.attribs.id)
    if (!isAside) return { name, blocks, fileLinks: findFileLinks(roots) }
  }
  return { name: WHOLE_BODY, blocks: readBlocks([document]), fileLinks: findFileLinks([document]) }
}
