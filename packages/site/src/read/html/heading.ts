import { decodeUrlPart } from '@permaslug/core/content'
import { type AnyNode, type Element, isTag, isText } from 'domhandler'
import { hasWord, idOf, isNoContent, tidy } from './markup.ts'

export interface HtmlHeading {
  text: string
  /** Where it leads, if all of its text is in links. */
  href: string | undefined
  /** The ids that lead to it. The first is the one that it is known by. */
  ids: string[]
}

interface Part {
  text: string
  href: string | undefined
}

/** What surrounds a heading: the id of the section that it opens, the empty anchors just before it, and a link. */
interface Surroundings {
  section: string | undefined
  before: string[]
  href: string | undefined
}

const SIGN = /^[\s#¶§🔗\u200b]*$/u

export function readHeading(heading: Element, around: Surroundings): HtmlHeading {
  const inner: string[] = []
  const parts: Part[] = []
  let alt = ''
  const visit = (node: AnyNode, href: string | undefined): void => {
    if (isText(node)) parts.push({ text: node.data, href })
    if (!isTag(node)) return
    const { name, attribs } = node
    const id = idOf(node)
    // A footnote mark's id belongs to the footnote.
    if (name === 'sup' && node.children.some((child) => isTag(child) && child.name === 'a')) return
    if (id && (name === 'a' || name === 'span')) inner.push(id)
    if (isNoContent(node) || attribs['aria-hidden'] === 'true' || /badge\b/i.test(attribs.class ?? '')) return
    if (name === 'br') parts.push({ text: ' ', href })
    alt += ` ${attribs.alt ?? ''}`
    for (const child of node.children) visit(child, name === 'a' ? (attribs.href ?? href) : href)
  }
  for (const child of heading.children) visit(child, around.href)
  const all = [idOf(heading) ?? [], around.section ?? [], inner, around.before.toReversed()]
  const ids = [...new Set(all.flat())]

  // A link to the heading itself is its permalink, unless it holds all of the text.
  const isPermalink = ({ text, href = '' }: Part) =>
    href.includes('#') && (SIGN.test(text) || ids.includes(decodeUrlPart(href.slice(href.indexOf('#') + 1))))
  const plain = parts.filter((part) => !isPermalink(part))
  const shown = plain.some(({ text }) => tidy(text) !== '')
    ? plain
    : parts.filter(({ text }) => text.trim() === '' || !SIGN.test(text))
  const worded = shown.filter(({ text }) => hasWord(text))
  const text = tidy(shown.map((part) => part.text).join('')).replace(/ ?¶$/, '')
  const isLink = worded.every(({ href }) => href !== undefined)
  return { text: text || tidy(alt), href: isLink ? worded[0]?.href : undefined, ids }
}
