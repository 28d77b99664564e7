// A site that is served below a path says so in its links: `/docs/site.css` for the file `site.css`.
import { decodeUrlPart } from '@permaslug/core/content'
import { Parser } from 'htmlparser2'
import { type BuiltFolder, isHtml } from './built-files.ts'
import { decodeHtml, readHtmlBytes } from './decode.ts'
import { isOwnRedirectPage } from './own-redirect.ts'

/** A theme writes the same kind of link on every page, so a few tell as much as all. */
const PAGES_ASKED = 8
/** One link may name another site's file by chance. */
const FEWEST_LINKS = 2

/** The paths of a page's links from the root, and of its canonical address. */
function rootPaths(bytes: Buffer): string[] {
  const paths: string[] = []
  const onopentag = (_: string, { href, src, rel }: Record<string, string>) => {
    const url = href ?? src ?? ''
    const isOwn = /^\/(?!\/)/.test(url) || (rel === 'canonical' && URL.canParse(url))
    if (isOwn && URL.canParse(url, 'https://site.invalid'))
      paths.push(decodeUrlPart(new URL(url, 'https://site.invalid').pathname))
  }
  new Parser({ onopentag }).end(decodeHtml(bytes).text)
  return paths
}

/** The path at which a folder is served, with no slash at its end. Nothing if all its links are relative. */
export function detectBase({ files }: BuiltFolder): string | undefined {
  const names = new Set(files.map(({ name }) => name.normalize('NFC')))
  const isServed = (name: string) =>
    [name, `${name}.html`, `${name}/index.html`.replace(/^\//, '')].some((each) => names.has(each))
  const pages = files.filter(({ name }) => isHtml(name))
  const paths = new Set<string>()
  let asked = 0
  for (const { absolute } of pages) {
    try {
      const bytes = readHtmlBytes(absolute)
      if (isOwnRedirectPage(bytes)) continue
      for (const path of rootPaths(bytes)) paths.add(path)
    } catch {
      // It is reported when it is read as a page.
    }
    if (++asked === PAGES_ASKED) break
  }
  const votes = new Map<string, number>()
  for (const path of paths) {
    const parts = path.split('/').filter(Boolean)
    // Any missing page would pass for the home page below a base of its own name, so that alone is one vote.
    const depth = [...parts, ''].findIndex((_, i) => isServed(parts.slice(i).join('/')))
    const base = parts
      .slice(0, depth)
      .map((part) => `/${part}`)
      .join('')
    if (depth >= 0) votes.set(base, (votes.get(base) ?? 0) + 1)
  }
  if (votes.size === 0) return undefined
  const [base = '', count = 0] = [...votes].sort((a, b) => b[1] - a[1])[0] ?? []
  return count >= FEWEST_LINKS && count > 2 * (votes.get('') ?? 0) ? base : ''
}
