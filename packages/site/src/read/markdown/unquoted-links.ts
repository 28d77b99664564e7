// Unlike CommonMark, our parser takes `<a href=/x>` in a paragraph for text, because of the slash.
import { type Link, readOutline } from '@permaslug/core/content'
import { parseBody } from './parse.ts'

const UNQUOTED_HREF = /(<[a-z][^<>]{0,500}?\bhref\s*=\s*)([^\s"'<>{]+)/gi
/** A character for private use, which takes the place of a slash. */
const HIDDEN_SLASH = '\ue02f'

/** The links that were `found` in a Markdown source. If it has such a tag, it is read again without the tag's slashes. */
export function withUnquotedLinks(source: string, found: readonly Link[]): readonly Link[] {
  const hidden = source.replace(
    UNQUOTED_HREF,
    (_, start: string, url: string) => start + url.replaceAll('/', HIDDEN_SLASH),
  )
  if (hidden === source) return found
  const { links } = readOutline(parseBody(hidden, false).tree, { source: hidden, frontmatter: () => ({}) })
  return links.map((link) => ({ ...link, url: link.url.replaceAll(HIDDEN_SLASH, '/') }))
}
