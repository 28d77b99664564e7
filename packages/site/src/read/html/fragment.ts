// A fragment is the HTML that was rendered from one Markdown file, without the theme around it.
import { readTags } from '@permaslug/core/content'
import { type HtmlOutline, outlineFragment } from './html-page.ts'

/** The start tag of a link. `start` and `end` are those of its `href` value in `tag`, with the quotes. */
export interface LinkTag {
  tag: string
  href: string
  start: number
  end: number
}

/** Plain data, since it passes between threads. */
export interface Fragment {
  outline: HtmlOutline
  links: LinkTag[]
}

/** Each tag with attributes, and all else that can hold what looks like a link, as a button for copying code does. */
const MARKUP =
  /<!--.*?-->|<(script|style|textarea)[\s>].*?<\/\1|<[a-z][^\s>]*\s[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>/gis

export function findLinkTags(html: string): LinkTag[] {
  return (html.match(MARKUP) ?? []).flatMap((tag) => {
    const href = /^<a\s/i.test(tag) && readTags(tag)[0]?.attributes.find(({ name }) => name === 'href')
    return href ? { tag, href: href.value, start: href.start, end: href.end } : []
  })
}

export function readFragment(html: string): Fragment {
  return { outline: outlineFragment(html), links: findLinkTags(html) }
}
