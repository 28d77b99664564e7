// A framework's router shows the next page without loading its HTML, so neither a redirect page nor anything that
// was added to a page is seen. The site's own links to old URLs are therefore taken out of the router's hands.

import { decodeUrlPart } from '@permaslug/core/content'
import { detach } from '../files/detach.ts'
import { compareText } from '../lists/collections.ts'
import type { Plan } from '../place/plan.ts'
import type { Redirects } from '../place/redirect-table.ts'
import type { BuiltPage } from '../read/html/built-site.ts'
import { decodeHtml, readHtmlBytes } from '../read/html/decode.ts'
import { hasRouter } from '../read/html/frameworks.ts'
import { scanLinks } from '../read/html/links.ts'
import { cleanPath, encodeAnchor, joinAnchor, OWN_ORIGIN, splitAnchor } from '../urls/paths.ts'

/** A site's pages come from one framework, or from a few in folders of their own. */
const PAGES_ASKED = 16
/** This many links add about 20 kB to every page. Past it, a page gets only its own. */
const MOST_SHARED = 200
/** The endings by which spellings of one path differ. The script in the page removes the same endings. */
const ENDING = /(\/index)?(\.html)?\/?$/

/** It listens before the router does. A click that opens another tab loads the HTML anyway. */
export const ROUTED_LINKS_SCRIPT: string = [
  '{const links=new Map(JSON.parse(document.currentScript.dataset.permaslugLinks));',
  'addEventListener(`click`,function(event){const a=event.target.closest?.(`a[href]`);',
  'if(a?.origin!==location.origin||a.target||event.ctrlKey||event.metaKey||event.shiftKey||event.altKey)return;',
  `const to=links.get(a.pathname.replace(${ENDING},\`\`)+a.hash);`,
  'if(to){event.preventDefault();event.stopImmediatePropagation();',
  'location.assign(to.replace(/#|$/,function(mark){return a.search+mark}))}},true)}',
].join('')

/** A link to an old URL, as the script looks it up, with the encoded URL that it should lead to. */
export type RoutedLink = readonly [from: string, to: string]

/** Where each old path and anchor is now. The paths of the keys are clean. */
function oldUrlsOf({ published, ids }: Plan<BuiltPage>, table: Redirects): Map<string, string> {
  const aliases = published.flatMap((page) =>
    (ids.get(page)?.headings ?? []).flatMap(({ id, aliases }) =>
      aliases.map((alias) => ({ from: joinAnchor(page.path, alias), to: joinAnchor(page.path, id) })),
    ),
  )
  return new Map(
    [...table.redirects, ...table.movedAnchors, ...aliases].map(({ from, to }) => {
      const [path, id] = splitAnchor(from)
      return [joinAnchor(cleanPath(path), id), to]
    }),
  )
}

function currentUrl(oldUrls: ReadonlyMap<string, string>, { pathname, hash }: URL): string | undefined {
  const [old, id] = [cleanPath(pathname), decodeUrlPart(hash.slice(1))]
  const redirected = oldUrls.get(old)
  const url =
    oldUrls.get(joinAnchor(old, id)) ??
    (redirected &&
      (oldUrls.get(joinAnchor(cleanPath(redirected), id)) ??
        joinAnchor(redirected, redirected.includes('#') ? '' : id)))
  return url && encodeAnchor(url)
}

const sorted = (links: Iterable<RoutedLink>) => [...new Map(links)].sort((a, b) => compareText(a[0], b[0]))

/** For each page that starts a router, the links that its script must know. */
export function findRoutedLinks(plan: Plan<BuiltPage>, table: Redirects): Map<BuiltPage, RoutedLink[]> {
  const { published } = plan
  const oldUrls = oldUrlsOf(plan, table)
  const htmlOf = ({ absolute }: BuiltPage) => decodeHtml(readHtmlBytes(absolute)).text
  const step = Math.ceil(published.length / PAGES_ASKED)
  const isRouted = oldUrls.size > 0 && published.some((page, i) => i % step === 0 && hasRouter(htmlOf(page)))

  // Menus repeat their links on every page. Links to anchors are too many to remember.
  const known = new Map<string, RoutedLink | null>()
  const linkOf = (href: string, from: URL): RoutedLink | null => {
    const url = URL.parse(href, from.href)
    const to = url?.origin === OWN_ORIGIN && currentUrl(oldUrls, url)
    return to ? [url.pathname.replace(ENDING, '') + url.hash, to] : null
  }
  const byPage = new Map<BuiltPage, RoutedLink[]>()
  for (const page of isRouted ? published : []) {
    const html = htmlOf(page)
    if (!hasRouter(html)) continue
    const { links, base = '' } = scanLinks(html)
    const own = new URL(OWN_ORIGIN + page.path)
    const from = URL.parse(base, own.href) ?? own
    const found = links.map(({ url, kind }) => {
      if (kind !== 'page') return null
      const isShared = url[0] === '/' && !url.includes('#') && from.origin === OWN_ORIGIN
      if (isShared && !known.has(url)) known.set(detach(url), linkOf(url, from))
      return isShared ? known.get(url) : linkOf(url, from)
    })
    byPage.set(page, sorted(found.filter((link) => !!link)))
  }
  // The router keeps the script of the first page that a reader loads, so every page needs all the links.
  const all = sorted([...byPage.values()].flat())
  if (all.length <= MOST_SHARED) for (const page of byPage.keys()) byPage.set(page, all)
  return byPage
}
