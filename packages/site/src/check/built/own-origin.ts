// Without the option `origin`, the site's own URL is known only from what its pages and sitemap say.
import { encodeUrlPart } from '@permaslug/core/content'
import type { BuiltFolder } from '../../read/html/built-files.ts'
import { decodeHtml, readHtmlBytes } from '../../read/html/decode.ts'
import { type HtmlLink, scanLinks } from '../../read/html/links.ts'

export interface OwnUrl {
  origin: string
  /** Decoded, with no slash at its end. */
  base: string
}

const withoutScheme = (url: string) => url.replace(/^https?:/i, '')

/** Turns a link that starts with the site's own URL into a path below `base`. Any other link stays as it is. */
export function pathOnSite(link: string, own: OwnUrl | undefined, base: string): string {
  if (!own) return link
  const [url, start] = [withoutScheme(link.trim()), withoutScheme(own.origin) + encodeUrlPart(own.base)]
  const rest = url.slice(start.length)
  // The dot keeps a doubled slash at the start from being read as a host.
  return url.startsWith(start) && /^(?:[/?#]|$)/.test(rest)
    ? `/.${encodeUrlPart(base)}${rest.replace(/^\/?/, '/')}`
    : link
}

/**
 * Gives the site's own URL if the home page has links that start with it. Some generators, Hugo among them, write
 * it into every link, and those links are checked only with `origin`.
 */
export function findLinkedUrl({ files }: BuiltFolder, ownUrl: () => OwnUrl | undefined): OwnUrl | undefined {
  const home = files.find(({ name }) => name === 'index.html')
  const own = home && ownUrl()
  if (!own) return undefined
  try {
    const { links } = scanLinks(decodeHtml(readHtmlBytes(home.absolute)).text)
    const isOwn = ({ kind, isMetadata, url }: HtmlLink) =>
      kind !== 'mention' && !isMetadata && url.startsWith(`${own.origin}/`)
    return links.some(isOwn) ? own : undefined
  } catch {
    // The check itself reports a page that cannot be read.
    return undefined
  }
}
