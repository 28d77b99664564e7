import { type Problem, writeRedirects } from '@permaslug/site'
import { collisionKey, filesAt, isUnder, pathKey, statOf } from '@permaslug/site/host'
import type { Session } from '../session.ts'

/** Astro, or a host behind it, reads these as parameters or wildcards. */
const NOT_LITERAL = /[[\]%:*]/
const REFRESH = /http-equiv=["']?refresh/i

/**
 * The site's redirects for Astro's `redirects`, which adapters hand to their hosts. One of these outranks a
 * page, so none goes where a page may be. Paths that are left out still get an HTML page, if they are free.
 */
export function redirectsForAstro({ site, routes, config }: Session): Record<string, string> {
  if (!site.settings.redirects.includes('html')) return {}
  const entries = site.manifest.redirects.flatMap(({ from, to }) => {
    const path = pathKey(from)
    if (!isUnder(routes.base, path) || NOT_LITERAL.test(path + to) || routes.isFixed(path)) return []
    // With no server a redirect is a file, and Astro would make `old.html` a folder.
    const isUnsafeFile = !config.adapter && (routes.mayCover(path) || /\.html?$/i.test(path))
    if (routes.isPublic(path) || isUnsafeFile || collisionKey(path) === collisionKey(to)) return []
    return [[path.slice(routes.base.length) || '/', to] as const]
  })
  return Object.fromEntries(entries)
}

/** Writes the redirect files, and puts our pages in place of Astro's, which drop the `#hash`. */
export function writeRedirectFiles(
  session: Session,
  outDir: string,
  handedOver: Record<string, string>,
): Problem[] {
  const { site, routes, config } = session
  const { manifest, settings } = site
  const isMoved = manifest.redirects.length + manifest.movedAnchors.length > 0
  if (!isMoved && settings.redirects.every((format) => format === 'html')) return []
  const isHandedOver = (path: string) => Object.hasOwn(handedOver, path.slice(routes.base.length) || '/')
  return writeRedirects(site, outDir, settings.redirects, {
    origin: config.site && new URL(config.site).origin,
    // A file would keep the adapter's host from redirecting.
    skips: (path) =>
      routes.isFixed(path) || (isHandedOver(path) && !filesAt(outDir, routes.base, path).some(statOf)),
    // With `output: 'server'` Astro builds no redirect, and still prerenders a page that has the same path.
    replaces: (html, path) => isHandedOver(path) && REFRESH.test(html),
  })
}
