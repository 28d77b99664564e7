// What an element means for a page's text.
import { type AnyNode, type Element, isTag, isText, type ParentNode } from 'domhandler'
import { isHeading } from './landmarks.ts'

const words = (list: string) => new Set(list.split(' '))

const NO_CONTENT = words(
  'nav footer script style template noscript svg title button select textarea dialog iframe rt',
)
const NO_CONTENT_ROLES = words('navigation contentinfo search doc-toc')
const NO_CONTENT_CLASS =
  /(?:^|\s)(?:toc|table-of-contents|breadcrumbs?|pagination|navbar|footer|sr-only|visually-hidden|screen-reader-text|linenos|lnt|ln)(?:\s|$)/

export const INLINE: ReadonlySet<string> = words(
  'a abbr b bdi bdo cite code data del dfn em font i ins kbd mark q s samp small span strong sub sup time tt u var wbr img',
)

export function hasWord(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text)
}

/** Menus, tables of contents, footers, scripts, styles, controls and line numbers. */
export function isNoContent({ name, attribs }: Element): boolean {
  if (NO_CONTENT.has(name) || NO_CONTENT_ROLES.has(attribs.role ?? '')) return true
  // Themes put flags such as `toc` on the elements that hold everything.
  if (name === 'body' || name === 'html' || name === 'article' || isHeading(name)) return false
  return attribs.class !== undefined && NO_CONTENT_CLASS.test(attribs.class)
}

export function idOf({ name, attribs }: Element): string | undefined {
  return attribs.id || (name === 'a' && attribs.name) || undefined
}

/** `''` for the document. */
export function tagOf(node: ParentNode): string {
  return isTag(node) ? node.name : ''
}

export const isCell = (node: ParentNode): boolean => tagOf(node) === 'td' || tagOf(node) === 'th'

/** The element itself, then each one around it. */
export function* outwardFrom(element: ParentNode): Iterable<ParentNode> {
  for (let node: ParentNode | null = element; node; node = node.parent) yield node
}

export function tidy(text: string): string {
  return text
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/[ \t\n\r\f]+/g, ' ')
    .trim()
}

export function textIn(node: AnyNode): string {
  if (isText(node)) return node.data
  return isTag(node) ? node.children.map(textIn).join('') : ''
}
