// A framework's router shows the next page without loading its HTML, so neither a redirect page nor anything that
// was added to a page is seen. The site's own links to old URLs are therefore taken out of the router's hands.
import { decodeUrlPart } from '@permaslug/core/content'
import { type Address, Addresses } from '../check/built/addresses.ts'
import { compareText } from '../collections.ts'
import { cleanPath, encodeAnchor, joinAnchor, splitAnchor } from '../paths.ts'
import type { Plan } from '../place/plan.ts'
import type { Redirects } from '../place/redirect-table.ts'
import type { BuiltPage } from '../read/html/built-site.ts'
import { decodeHtml, readHtmlBytes } from '../read/html/decode.ts'
import { hasRouter } from '../read/html/frameworks.ts'
import { scanLinks } from '../read/html/links.ts'

/** A site's pages come from one framework, or from a few in folders of their own. */
const PAGES_ASKED = 16
/** What the spellings of one path differ in. The script cuts off the same. */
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

export interface RoutedLinks {
  /** The pages that start a router. A reader may come by any of them to the page that has the link. */
  pages: Set<BuiltPage>
  /** Each link to an old URL, as the script looks it up, with the encoded URL that it should lead to. */
  links: [from: string, to: string][]
}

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

function currentUrl(oldUrls: ReadonlyMap<string, string>, { path, fragment }: Address): string | undefined {
  const [old, id] = [cleanPath(path), decodeUrlPart(fragment)]
  const redirected = oldUrls.get(old)
  const url =
    oldUrls.get(joinAnchor(old, id)) ??
    (redirected && (oldUrls.get(joinAnchor(cleanPath(redirected), id)) ?? joinAnchor(redirected, id)))
  return url && encodeAnchor(url)
}

export function findRoutedLinks(plan: Plan<BuiltPage>, table: Redirects): RoutedLinks {
  const { published } = plan
  const oldUrls = oldUrlsOf(plan, table)
  const htmlOf = ({ absolute }: BuiltPage) => decodeHtml(readHtmlBytes(absolute)).text
  const step = Math.ceil(published.length / PAGES_ASKED)
  const isRouted = oldUrls.size > 0 && published.some((page, i) => i % step === 0 && hasRouter(htmlOf(page)))

  const pages = new Set<BuiltPage>()
  const addresses = new Addresses(undefined)
  const found = new Map<Address, string | undefined>()
  for (const page of isRouted ? published : []) {
    const html = htmlOf(page)
    if (!hasRouter(html)) continue
    pages.add(page)
    const { links, base } = scanLinks(html)
    const resolve = addresses.resolverFrom(addresses.baseOf(page.path, base))
    for (const { url, kind } of links) {
      const to = kind === 'page' && resolve(url)
      if (typeof to === 'object' && !found.has(to)) found.set(to, currentUrl(oldUrls, to))
    }
  }
  const links = new Map<string, string>()
  for (const [{ path, fragment }, to] of found)
    if (to) links.set(joinAnchor(path.replace(ENDING, ''), fragment), to)
  return { pages, links: [...links].sort((a, b) => compareText(a[0], b[0])) }
}
