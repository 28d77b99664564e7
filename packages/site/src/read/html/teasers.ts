// Lists, tag pages and pagination quote other pages. What they quote is not their text.

import type { ParentNode } from 'domhandler'
import { cleanPath, resolveOn } from '../../urls/paths.ts'
import { hashText } from '../fingerprint.ts'
import type { Block } from './blocks.ts'
import { outwardFrom, tagOf, tidy } from './markup.ts'

/** A heading or a link that may be the title of another page, and the hashes of the text that follows it. */
export interface Mention {
  text: string
  opening: number[]
}

/** Characters compared. A summary is the start of its post, after a line or two of dates and tags. */
const OPENING = { summary: 300, page: 800 }
/** A list shows no more posts than this, or its first ones tell as much. */
const MOST_MENTIONS = 50
const LIST_PATH =
  /\/(?:tags?|categor(?:y|ies)|archives?|authors?|series)(?:\/|\.html$)|\/page\/?\d+(?:\/|\.html)?$/i

/** Whether a link leads to another page, and not to a place on this one. */
function leavesPage(href: string | undefined, path: string): boolean {
  const url = href === undefined || href.includes('#') ? null : resolveOn(path, href)
  return url !== null && cleanPath(url.pathname) !== cleanPath(path)
}

function hashesFrom(blocks: readonly Block[], start: number, length: number): number[] {
  let text = ''
  for (let i = start; i < blocks.length && text.length < length; i++)
    text += ` ${tidy(blocks[i]?.text.slice(0, 2 * length) ?? '')}`
  return hashText(text.slice(0, length))
}

export function openingOf(blocks: readonly Block[]): number[] {
  return hashesFrom(blocks, blocks.findIndex(({ depth }) => depth === 1) + 1, OPENING.page)
}

/** A link to another page, or a heading that such a link follows in its section or its box, as "Read more" does. */
function mayBeTitle(blocks: readonly Block[], index: number, path: string): boolean {
  const { depth, href, element } = blocks[index] as Block
  if (depth === 0 || leavesPage(href, path)) return leavesPage(href, path)
  const isInBox = (block: Block | undefined) =>
    !!block && [...outwardFrom(block.element)].includes(element.parent as ParentNode)
  const opensBox = !isInBox(blocks[index - 1])
  for (let i = index + 1; blocks[i]?.depth === 0 || (opensBox && isInBox(blocks[i])); i++)
    if (leavesPage(blocks[i]?.href, path)) return true
  return false
}

export function findMentions(blocks: readonly Block[], path: string): Mention[] {
  const mentions: Mention[] = []
  for (const [index, { text, depth }] of blocks.entries()) {
    const next = blocks[index + 1]
    const isInMenu = depth === 0 && next?.href !== undefined && blocks[index + 2]?.href !== undefined
    if (mentions.length === MOST_MENTIONS) break
    if (next && !isInMenu && mayBeTitle(blocks, index, path))
      mentions.push({ text: tidy(text), opening: hashesFrom(blocks, index + 1, OPENING.summary) })
  }
  return mentions
}

/** The article or list item that a title stands in, or else the box that it opens. */
function cardOf(blocks: readonly Block[], index: number): ParentNode | undefined {
  const { element } = blocks[index] as Block
  const earlier = blocks.findLast(({ depth }, i) => i < index && depth > 0)
  const taken = new Set(earlier ? outwardFrom(earlier.element) : [])
  const around = [...outwardFrom(element)].filter((node) => !taken.has(node))
  return around.find((node) => /^(?:article|li)$/.test(tagOf(node))) ?? around.slice(1).at(-1)
}

/**
 * A page's blocks without the posts that it quotes, and whether those are most of it. A teaser starts at a
 * heading that is a link to another page and has no id, as only themes write them, or at one of the `quoted` titles.
 */
export function withoutTeasers(
  blocks: readonly Block[],
  path: string,
  quoted: ReadonlySet<string> = new Set(),
): { own: readonly Block[]; isList: boolean } {
  const own: Block[] = []
  let [card, count]: [ParentNode | undefined, number] = [undefined, 0]
  let isQuote = false
  for (const [index, block] of blocks.entries()) {
    const { depth, ids, href, element } = block
    // The first heading may be a link home, or to the page's own address on another host.
    const isTheme = depth > 0 && ids.length === 0 && !(depth === 1 && index === 0) && leavesPage(href, path)
    if (isTheme || (quoted.size > 0 && quoted.has(tidy(block.text)) && mayBeTitle(blocks, index, path))) {
      ;[isQuote, card] = [true, cardOf(blocks, index)]
      count++
    } else if (isQuote && card) isQuote = [...outwardFrom(element)].includes(card)
    if (!isQuote) own.push(block)
  }
  const lengthOf = (list: readonly Block[]) =>
    list.reduce((sum, { text, href }) => sum + (href === undefined ? text.trim().length : 0), 0)
  const isList = count > 0 && lengthOf(own) * 2 <= lengthOf(blocks)
  // A tag page that lists only titles has no text of its own to speak of.
  const hasOnlyLinks = () =>
    !own.some(({ depth, ids }) => depth > 1 && ids.length > 0) &&
    blocks.some(({ href }) => leavesPage(href, path))
  return { own, isList: isList || (LIST_PATH.test(path) && (count > 0 || hasOnlyLinks())) }
}
