// Some generators, Hugo among them, write the site's whole URL into every link. Without `origin` none is checked.

import { readText } from '../../files/read-text.ts'
import { MAX_SITEMAP_BYTES } from '../../read/html/base.ts'
import type { BuiltFolder } from '../../read/html/built-files.ts'
import { decodeHtml, readHtmlBytes } from '../../read/html/decode.ts'
import { scanLinks } from '../../read/html/links.ts'
import { readTags } from '../../read/html/tags.ts'

function canonicalOf(html: string): string | undefined {
  let canonical: string | undefined
  readTags(html, {
    onStart(tag) {
      if (tag.name === 'link' && tag.get('rel') === 'canonical') canonical ??= tag.get('href')
    },
    onEnd() {},
  })
  return canonical
}

/** The origin that the home page or the sitemap gives as the site's own, if the home page has links to it. */
export function findLinkedOrigin({ files }: BuiltFolder): string | undefined {
  const [home, sitemap] = ['index.html', 'sitemap.xml'].map((own) => files.find(({ name }) => name === own))
  if (!home) return undefined
  try {
    const html = decodeHtml(readHtmlBytes(home.absolute)).text
    const url =
      canonicalOf(html) ??
      (sitemap && /<loc>([^<]*)/.exec(readText(sitemap.absolute, MAX_SITEMAP_BYTES))?.[1])
    const { origin } = new URL(url ?? '')
    const isLinked = scanLinks(html).links.some(
      (link) => link.kind !== 'mention' && link.url.startsWith(`${origin}/`),
    )
    return isLinked ? origin : undefined
  } catch {
    // It names no origin, or cannot be read, which the check itself reports.
    return undefined
  }
}
