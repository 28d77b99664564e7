// Checks URLs that other people have, such as the 404s that a search engine lists.
import { PermaslugError } from '@permaslug/core'
import { pathFault } from '@permaslug/core/content'
import type { Redirect } from '../../place/redirect-table.ts'
import type { Problem } from '../../problems/problems.ts'
import { isUnder, joinAnchor, OWN_ORIGIN, servedKey } from '../../urls/paths.ts'
import { type Address, withoutDirective } from './addresses.ts'
import type { Finding } from './explain.ts'
import type { LinkCheck, LinkCheckOptions } from './link-check.ts'
import { reportLink } from './link-problem.ts'
import { percentDecode } from './server.ts'
import { visit } from './visit.ts'

export interface UrlList {
  /** The name that problems give as their `file`. */
  file: string
  /** Each is a full URL, or a path from the root of the site. */
  urls: readonly { url: string; line: number }[]
}

export interface ListResult {
  /** How many of the list's URLs are on this site, and were checked. */
  checked: number
  /** For each dead URL with one clear candidate. They rest on a likeness of names alone, so a person must review them. */
  forwards: Redirect[]
}

const REMEDY = 'To redirect it, run `permaslug forward`.'

/** Search engines list a site both with and without `www.`. */
const hostOf = (url: string) => /^(?:https?:)?\/\/(?:www\.)?([^/?#]*)/i.exec(url)?.[1]?.toLowerCase()

/** Without `origin`, the list is about the host that the site gives as its own, or else its commonest host. */
function siteHostOf({ urls }: UrlList, { origin, ownUrl }: LinkCheckOptions): string | undefined {
  if (origin !== undefined) return hostOf(origin)
  const counts = new Map<string, number>()
  for (const { url } of urls) {
    const host = hostOf(url)
    if (host !== undefined) counts.set(host, (counts.get(host) ?? 0) + 1)
  }
  const own = hostOf(ownUrl()?.origin ?? '')
  return counts.has(own ?? '') ? own : [...counts].sort((a, b) => b[1] - a[1])[0]?.[0]
}

/** The row for `forward`. That command refuses another spelling of a live path, which would loop on some hosts. */
function forwardFor({ path, fragment }: Address, { near, isClear }: Finding): Redirect | undefined {
  if (!near || !isClear || pathFault(path)) return undefined
  if (near.path === undefined)
    return { from: joinAnchor(path, fragment), to: joinAnchor(path, near.fragment ?? '') }
  return servedKey(path) === servedKey(near.path) ? undefined : { from: path, to: near.path }
}

/** Nothing is remembered for a URL that works, so a long list takes little memory. */
export function checkList(
  check: LinkCheck,
  list: UrlList,
  options: LinkCheckOptions,
): ListResult & { problems: Problem[] } {
  const host = siteHostOf(list, options)
  const { base } = check.server
  // With no base given, a site of relative links is checked as if it were at the root. The list has its real paths.
  const publicBase = base || (options.ownUrl()?.base ?? '')
  const asPublic = (path: string) => (base === publicBase ? path : encodeURI(publicBase) + path)
  const problems: Problem[] = []
  const forwards = new Map<string, Redirect>()
  let checked = 0
  for (const { url: link, line } of list.urls) {
    const url = (hostOf(link) ?? host) === host ? URL.parse(link, OWN_ORIGIN) : null
    if (!url || !isUnder(publicBase, percentDecode(url.pathname))) continue
    checked++
    const [query, fragment] = [url.search, withoutDirective(url.hash.slice(1))]
    const listed = { path: url.pathname, query, fragment, isAbsolute: false }
    const to = { ...listed, path: url.pathname.slice(asPublic('').length) || '/' }
    const fault = visit(check, to, false)
    if (!fault) continue
    const found = check.explainer.explain(to, fault)
    const nearPath = found.near?.path
    const finding = nearPath === undefined ? found : { ...found, near: { path: asPublic(nearPath) } }
    const faulty = { link, from: '/', to: listed, finding, isOnPage: false, remedy: REMEDY }
    const problem = reportLink({ file: list.file, line }, faulty, options)
    if (!problem) continue
    problems.push(problem)
    const forward = forwardFor(listed, finding)
    if (forward && !forwards.has(forward.from)) forwards.set(forward.from, forward)
  }
  if (checked === 0 && list.urls.length > 0) {
    const site = `${host ?? ''}${publicBase}`
    const message = `No URL in ${list.file} is on this site, \`${site}\`. Give the site's URL with --origin, or name another list.`
    throw new PermaslugError('invalid-input', message)
  }
  return { problems, checked, forwards: [...forwards.values()] }
}
