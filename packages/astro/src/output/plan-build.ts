import {
  addTo,
  type Claim,
  type FinishedPage,
  joinPath,
  type Lock,
  type Plan,
  pathKey,
  planFinished,
  redirectsOf,
} from '@permaslug/site/host'
import type { Session } from '../session.ts'
import type { SitePages } from './site-pages.ts'

type Claims = Map<FinishedPage, string[]>

/** A redirect in Astro's config is the author's word on where a page has gone. */
function configuredClaims({ config, routes }: Session, pages: readonly FinishedPage[], lock: Lock): Claims {
  const live = new Map(pages.map((page) => [pathKey(page.path), page]))
  const locked = new Set(lock.pages.map(({ path }) => pathKey(path)))
  const claims: Claims = new Map()
  for (const [source, target] of Object.entries(config.redirects)) {
    const from = routes.base + pathKey(joinPath(source))
    const to = pathKey(typeof target === 'string' ? target : target.destination)
    const page = live.get(to) ?? live.get(routes.base + to)
    if (page && locked.has(from) && !live.has(from)) addTo(claims, page, from)
  }
  return claims
}

/** What is left of two paths without the segments that both end in. */
function startsOf(a: string, b: string): [string, string] {
  const [left, right] = [a.split('/'), b.split('/')]
  while (left.length > 1 && right.length > 1 && left.at(-1) === right.at(-1)) {
    left.pop()
    right.pop()
  }
  return [left.join('/'), right.join('/')]
}

/** A page that moves takes its copies along. */
function copyClaims(copies: SitePages['copies'], plan: Plan): Claims {
  const claims: Claims = new Map()
  const formerPaths = new Map<string, string[]>()
  for (const { from, to } of redirectsOf(plan).redirects) addTo(formerPaths, to, from)
  for (const [copy, original] of copies) {
    const [start, copyStart] = startsOf(pathKey(original.path), pathKey(copy.path))
    const paths = (formerPaths.get(original.path) ?? [])
      .flatMap((path) => (path.startsWith(`${start}/`) ? copyStart + path.slice(start.length) : []))
      .filter((path) => (plan.owners.ownerOf(path) ?? copy) === copy || isCopy(plan, copies, path))
    if (paths.length > 0) claims.set(copy, paths)
  }
  return claims
}

/** Copies have no text to be told apart by, so what was guessed for one gives way. */
function isCopy({ owners }: Plan, copies: SitePages['copies'], path: string): boolean {
  return !owners.isLive(path) && copies.has(owners.ownerOf(path) as FinishedPage)
}

/** Matches a build's pages with a lock. */
export function planBuild(
  session: Session,
  { pages, copies, otherPaths }: SitePages,
  lock: Lock,
): Plan<FinishedPage> {
  const others = new Set([...otherPaths, ...session.routes.fixed])
  const planWith = (claims: Claims) => {
    for (const [page, paths] of claims) {
      const claim = (from: string): Claim => ({ from, origin: 'In a redirect', place: { file: page.shown } })
      page.claims = [...page.claims, ...paths.map(claim)]
    }
    return planFinished(pages, lock, others)
  }
  const first = planWith(configuredClaims(session, pages, lock))
  const claims = copyClaims(copies, first)
  return claims.size > 0 ? planWith(claims) : first
}
