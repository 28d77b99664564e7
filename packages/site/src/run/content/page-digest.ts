import { createHash } from 'node:crypto'
import type { Site } from './site.ts'

/**
 * Changes whenever the site changes what a Markdown plugin makes of a file: its ids, or where its links lead.
 * Caches know only the file's own text, so they need this beside it. A file that is no page has none.
 */
export function pageDigest(site: Site, file: string): string | undefined {
  const page = site.page(file)
  if (!page) return undefined
  const facts = [
    site.headingOptions,
    page.locale,
    page.headings.map(({ id, aliases }) => [id, aliases]),
    page.movedAnchors,
    page.links.map((url) => page.resolveLink(url)),
  ]
  return createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 16)
}
