import { type Problem, writeRedirects } from '@permaslug/site'
import { type RedirectSource, RedirectTable, splitAnchor } from '@permaslug/site/host'
import type { Session } from '../session.ts'
import { findDeployment } from './hosts.ts'

/** Where pages are files, `/old` was `old.html`, and was served under that name too. */
function asFiles(table: RedirectTable, trailingSlash: boolean): RedirectTable {
  const asFile = <Each extends { from: string }>(redirect: Each): Each => {
    const [path] = splitAnchor(redirect.from)
    const wasFolder = path.endsWith('/') && (!trailingSlash || path === '/')
    if (wasFolder || /\.html?$/i.test(path) || table.hasRoute(path)) return redirect
    return { ...redirect, from: `${path.replace(/\/$/, '')}.html${redirect.from.slice(path.length)}` }
  }
  const { routes, redirects, movedAnchors } = table
  return new RedirectTable({
    routes,
    redirects: redirects.map(asFile),
    movedAnchors: movedAnchors.map(asFile),
  })
}

/** Writes a page at each old path, and with an adapter, rules for its host, which has to wait for the adapter's hooks. */
export function writeOldPaths(
  { config, routes }: Session,
  source: RedirectSource,
  outDir: string,
): Problem[] {
  const { settings, redirectTable: table } = source
  const { dir, rules } = findDeployment(config, outDir, routes.base)
  const isMoved = table.redirects.length + table.movedAnchors.length > 0
  const redirectTable = config.build.format === 'directory' ? table : asFiles(table, settings.trailingSlash)
  const ownFormat = rules && (rules.host === 'vercel' ? 'vercel' : 'netlify')
  const wantsRules = isMoved && settings.redirects.some((format) => format === 'html' || format === ownFormat)
  const formats = settings.redirects.filter((format) => format !== 'netlify' || ownFormat !== format)
  const options = {
    origin: config.site && new URL(config.site).origin,
    isEmptied: config.vite.build?.emptyOutDir !== false,
  }
  const site = { ...source, redirectTable }
  // The adapter has copied the output already. It stays whole, for a preview.
  if (dir !== outDir) writeRedirects(site, outDir, formats, options)
  return writeRedirects(site, dir, formats, { ...options, hostRules: wantsRules ? rules : undefined })
}
