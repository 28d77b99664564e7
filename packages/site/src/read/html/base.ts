// A site that is served below a path says so in its links and its sitemap: `/docs/site.css` for the file `site.css`.
import { decodeUrlPart } from '@permaslug/core/content'
import { readText } from '../../files/read-text.ts'
import { resolveOn } from '../../urls/paths.ts'
import { MAX_SITEMAP_BYTES } from '../sitemap.ts'
import { type BuiltFolder, isHtml } from './built-files.ts'
import { decodeHtml, readHtmlBytes } from './decode.ts'
import { isOwnRedirectPage } from './own-redirect.ts'
import { readTags } from './tags.ts'

/** A theme writes the same kind of link on every page, so a few pages tell as much as all. */
const PAGES_ASKED = 8
const SITEMAP_URLS_ASKED = 50
/** One link may name another site's file by chance. */
const FEWEST_LINKS = 2

interface Links {
  /** Those that start at the root of the site. */
  fromRoot: Set<string>
  /** The full URLs that the site gives as its own, in canonical links, in `og:url` and in its sitemap. */
  own: Set<string>
  relative: Set<string>
}

function addLinks(html: string, { fromRoot, own, relative }: Links): void {
  readTags(html, {
    onStart(tag) {
      const url = tag.get('href') ?? tag.get('src') ?? ''
      if (/^\/(?!\/)/.test(url)) fromRoot.add(url)
      else if (/^[^/#?:][^:]*$/.test(url)) relative.add(url)
      else if (tag.get('rel') === 'canonical' && URL.canParse(url)) own.add(url)
      const social = tag.name === 'meta' && tag.get('property') === 'og:url' && tag.get('content')
      if (social && URL.canParse(social)) own.add(social)
    },
    onEnd() {},
  })
}

/** A file that cannot be read says nothing here. It is reported when it is read as a page. */
function sampleLinks({ files }: BuiltFolder): Links {
  const links: Links = { fromRoot: new Set(), own: new Set(), relative: new Set() }
  let asked = 0
  for (const { name, absolute } of files) {
    try {
      if (/^sitemap(?:-\d+)?\.xml$/.test(name)) {
        const urls = readText(absolute, MAX_SITEMAP_BYTES).match(/(?<=<loc>\s*)https?:[^<\s]+/g) ?? []
        for (const url of urls.slice(0, SITEMAP_URLS_ASKED)) links.own.add(url)
      }
      if (asked === PAGES_ASKED || !isHtml(name)) continue
      const bytes = readHtmlBytes(absolute)
      if (isOwnRedirectPage(bytes)) continue
      asked++
      addLinks(decodeHtml(bytes).text, links)
    } catch {}
  }
  return links
}

/** For each base, how many of these URLs name a file of the folder if it is served there. */
function countVotes(urls: Iterable<string>, { files }: BuiltFolder): Map<string, number> {
  const names = new Set(files.map(({ name }) => name.normalize('NFC')))
  const isServed = (name: string) =>
    [name, `${name}.html`, `${name}/index.html`.replace(/^\//, '')].some((each) => names.has(each))
  const votes = new Map<string, number>()
  for (const path of new Set([...urls].flatMap((url) => resolveOn('/', url)?.pathname ?? []))) {
    const parts = decodeUrlPart(path).split('/').filter(Boolean)
    // Any missing page would pass for the home page below a base of its own name, so that alone is one vote.
    const depth = [...parts, ''].findIndex((_, i) => isServed(parts.slice(i).join('/')))
    const base = ['', ...parts.slice(0, depth)].join('/')
    if (depth >= 0) votes.set(base, (votes.get(base) ?? 0) + 1)
  }
  return votes
}

export interface DetectedBase {
  /** The path at which the folder is served, with no slash at its end, if anything shows it. */
  base: string | undefined
  /** The pages link to one another by relative URLs, so the folder works wherever it is served. */
  isPortable: boolean
  /** The origin of the first URL that the site gives as its own. */
  origin: string | undefined
}

export function detectBase(folder: BuiltFolder): DetectedBase {
  const { fromRoot, own, relative } = sampleLinks(folder)
  const origin = [...own].map((url) => URL.parse(url)).find((url) => url?.protocol.startsWith('http'))?.origin
  const votes = countVotes([...fromRoot, ...own], folder)
  const [likeliest = '', count = 0] = [...votes].sort((a, b) => b[1] - a[1])[0] ?? []
  const linksFromRoot = fromRoot.has('/') || countVotes(fromRoot, folder).size > 0
  const isPortable = !linksFromRoot || relative.size > fromRoot.size
  if (count >= FEWEST_LINKS && count > 2 * (votes.get('') ?? 0))
    return { base: likeliest, isPortable, origin }
  // A portable site may well have a link to `/`, and its error page has only such links.
  const isAtRoot = isPortable ? countVotes(own, folder).has('') : votes.size > 0
  return { base: isAtRoot ? '' : undefined, isPortable, origin }
}
