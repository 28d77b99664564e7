import { escapeHtml } from '@permaslug/core/content'
import type { RedirectTable } from '../../place/redirect-table.ts'
import { GENERATOR } from '../../read/html/own-redirect.ts'
import { COPY_BASE, type LinkStyle, linkStyle, relativeUrl } from '../link-style.ts'

/** Keeps a page out of Pagefind's index. On `body` it would only empty the entry. */
const UNINDEXED = 'data-pagefind-ignore="all"'

/** The data is in attributes, so the script is the same on every page and one hash admits it under a CSP. */
const SCRIPT = [
  'const{to,moved}=document.currentScript.dataset;let id=location.hash.slice(1);try{id=decodeURIComponent(id)}catch{}',
  'const url=new Map(JSON.parse(moved)).get(id)??(to&&to+location.hash);',
  'if(url)location.replace(url.replace(/#|$/,mark=>location.search+mark))',
].join('')

/** A target on another host may have a query or a fragment of its own, which the reader's must not be added to. */
function scriptFor(target = ''): string {
  const script = target.includes('#') ? SCRIPT.replace('to&&to+location.hash', 'to') : SCRIPT
  return target.includes('?') ? script.replace('location.search+mark', 'mark') : script
}

const link = (url: string) => `<a href="${escapeHtml(url)}">${escapeHtml(url)}</a>`

/**
 * The page to serve at an old path, if it needs one. It sends the reader on with the query and the hash.
 * For a removed page whose sections live on elsewhere, it lists them.
 */
export function redirectPage(
  table: RedirectTable,
  path: string,
  style: LinkStyle = linkStyle(path),
): string | undefined {
  const target = table.redirectFrom(path)
  const anchors = new Map([...(target ? table.movedFrom(target) : []), ...table.movedFrom(path)])
  if (table.hasRoute(path) || (target === undefined && anchors.size === 0)) return undefined
  const to = target && style.link(target)
  const moved = [...anchors].map(([id, url]) => [id, style.link(url)] as const)
  const data = Object.entries({ to: to ?? '', moved: JSON.stringify(moved), ...style.data })
  const head =
    to === undefined
      ? ['<title>Page removed</title>', '<meta name="robots" content="noindex">']
      : [
          '<title>Page moved</title>',
          `<link rel="canonical" href="${escapeHtml(style.canonical(target as string))}">`,
          `<noscript><meta http-equiv="refresh" content="0; url=${escapeHtml(to)}"></noscript>`,
        ]
  const sections = [...new Set(moved.map(([, url]) => url))].map((url) => `<li>${link(url)}</li>`)
  const body =
    to === undefined
      ? `<p>This page was removed. Parts of it are now here:</p>\n<ul>${sections.join('')}</ul>`
      : `<p>This page is now at ${link(to)}.</p>`
  return [
    '<!doctype html>',
    `<html lang="en" ${UNINDEXED}>`,
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width">',
    GENERATOR,
    ...head,
    `<script${data.map(([name, value]) => ` data-${name}="${escapeHtml(value)}"`).join('')}>${style.script(`{${scriptFor(target)}}`)}</script>`,
    body,
    '</html>\n',
  ].join('\n')
}

/**
 * A page again, for another spelling of its path. A host may serve this in the page's own place, where a redirect
 * would loop. `base` is the page's URL, if relative links would lead elsewhere from the copy.
 */
export function copyOfPage(
  page: Buffer,
  { canonical, base }: { canonical: string; base: string | undefined },
  style: LinkStyle,
): Buffer {
  // One character for each byte, so that any encoding stays as it is.
  const html = page.toString('latin1')
  const [start = '', tag] =
    /^(?:\xef\xbb\xbf)?(?:\s|<!--.*?-->|<!doctype[^>]*>)*(<html\b)?/is.exec(html) ?? []
  const rest = `${tag ? '' : '<html'} ${UNINDEXED}${tag ? '' : '>'}${html.slice(start.length)}`
  const href = base === undefined || /<base\s/i.test(html) ? undefined : style.link(base)
  // A relative canonical link starts from the `<base>`.
  const own = href && href !== base ? relativeUrl(base as string, canonical) : style.canonical(canonical)
  const added = [
    GENERATOR,
    href === undefined ? '' : `<base href="${escapeHtml(href)}"${href === base ? '' : ` ${COPY_BASE}`}>`,
    /<link\s[^>]*rel=["']?canonical/i.test(html) ? '' : `<link rel="canonical" href="${escapeHtml(own)}">`,
  ].join('')
  return Buffer.from(start + rest.replace(/>(?:\s*<head\b[^>]*>)?/i, (opened) => opened + added), 'latin1')
}
