import { Parser } from 'htmlparser2'

/** The protocol's own limit. */
export const MAX_SITEMAP_BYTES = 52_428_800

export interface Sitemap {
  /** `urlset`, or `sitemapindex` for a list of other sitemaps. Any other XML has another name here. */
  rootName: string | undefined
  /** The root element is closed, as it is not in a file that was cut off. */
  isWhole: boolean
  /** Its pages, with their pictures, videos and translations. */
  links: { url: string; offset: number }[]
}

const HOLDS_URL = /(?:^|:)(?:\w+_)?loc$/

export function scanSitemap(xml: string): Sitemap {
  const sitemap: Sitemap = { rootName: undefined, isWhole: false, links: [] }
  let open: Sitemap['links'][number] | undefined
  let depth = 0
  const parser = new Parser(
    {
      onopentag(name, { href }) {
        depth++
        sitemap.rootName ??= name.replace(/.*:/, '')
        const offset = parser.startIndex
        if (HOLDS_URL.test(name)) open = { url: '', offset }
        else if (href && name.endsWith('link')) sitemap.links.push({ url: href.trim(), offset })
      },
      ontext(text) {
        if (open) open.url += text
      },
      onclosetag() {
        if (open) sitemap.links.push({ ...open, url: open.url.trim() })
        open = undefined
        if (--depth === 0) sitemap.isWhole = true
      },
    },
    { xmlMode: true },
  )
  // Without `end`, which would close the elements that are still open.
  parser.write(xml)
  return sitemap
}
