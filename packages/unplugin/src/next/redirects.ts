// Old paths as entries for `redirects` in the config of a Next.js server.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Problem } from '@permaslug/site'
import {
  addTo,
  collisionKey,
  isUnder,
  type Site,
  statOf,
  type VercelRedirect,
  vercelRedirects,
  warning,
} from '@permaslug/site/host'
import type { NextConfig } from './config.ts'

const PLACE = { file: 'next.config' }
/** Next.js warns that it is slow with more rules than this. */
const MANY_RULES = 1000
/** Next.js and Vercel refuse a regular expression of over 4,096 characters, and escaping may double a pattern. */
const MAX_PATTERN_LENGTH = 2000
/** Vercel refuses a deploy with more routes than `limit`. It adds up to about `own` of them to each Next.js app. */
const VERCEL_ROUTES = { limit: 2048, own: 50 }

/**
 * With `i18n`, Next.js puts the default locale into each request that has none, and then tries the rules.
 * A locale that has no folder of content shows the default locale's pages, so it gets their redirects too.
 */
function withLocales(rules: VercelRedirect[], site: Site, { i18n, basePath = '' }: NextConfig) {
  if (!i18n) return rules
  const { locales, defaultLocale } = i18n
  const isIn = (locale: string, path: string) =>
    isUnder(collisionKey(`${basePath}/${locale}`), collisionKey(path))
  const hasLocale = (path: string) => locales.some((locale) => isIn(locale, path))
  const insert = (locale: string, path: string) =>
    `${basePath}/${locale}${path.slice(basePath.length).replace(/^\/$/, '')}`
  const asRequested = (path: string) => (hasLocale(path) ? path : insert(defaultLocale, path))

  const paths = site.redirectTable.routes.map(({ path }) => path)
  const live = new Set(paths.map((path) => collisionKey(asRequested(path))))
  const untranslated = locales.filter(
    (locale) => locale !== defaultLocale && !paths.some((path) => isIn(locale, path)),
  )
  const exact = rules
    .map((rule) => ({ ...rule, source: asRequested(rule.source) }))
    // `/en/a` and `/a` are one page, so a redirect from one to the other would loop.
    .filter(({ source }) => !live.has(collisionKey(source)))
  const shared = rules
    .filter(({ source }) => untranslated.length > 0 && isUnder(basePath, source) && !hasLocale(source))
    .map(({ source, destination, permanent }) => ({
      source: insert(`:locale(${untranslated.join('|')})`, source),
      destination:
        isUnder(basePath, destination) && destination.startsWith('/') && !hasLocale(destination)
          ? insert(':locale', destination)
          : destination,
      permanent,
    }))
  return [...exact, ...shared].map((rule) => ({ ...rule, locale: false }))
}

/** Joins the rules of pages that moved from one folder to another: `/old/:name(a|b)` to `/new/:name`. */
function joinFolderMoves(rules: VercelRedirect[]): VercelRedirect[] {
  const joined: VercelRedirect[] = []
  const moves = new Map<string, { rule: VercelRedirect; name: string }[]>()
  for (const rule of rules) {
    const [, from, name] = /^(.*\/)([\w%-]+)$/.exec(rule.source) ?? []
    const [, to, newName, slash] = /^(.*\/)([\w-]+)(\/?)$/.exec(rule.destination) ?? []
    if (name === undefined || name !== newName) joined.push(rule)
    else addTo(moves, JSON.stringify([from, `${to}:name${slash}`]), { rule, name })
  }
  for (const [key, members] of moves) {
    const [from, destination] = JSON.parse(key) as [string, string]
    let last: VercelRedirect | undefined
    for (const { rule, name } of members) {
      if (last && last.source.length + name.length < MAX_PATTERN_LENGTH) {
        last.source = `${last.source.slice(0, -1)}|${name})`
      } else {
        last = { ...rule, source: `${from}:name(${name})`, destination }
        joined.push(last)
      }
    }
  }
  return joined
}

export function serverRedirects(site: Site, config: NextConfig): { rules: object[]; warnings: Problem[] } {
  const table = site.redirectTable
  const warnings: Problem[] = []
  const warn = (message: string) => warnings.push(warning('skipped-redirect', PLACE, message))
  // In Next.js, a source with no slash at its end matches the path with one too.
  const plain = vercelRedirects({ table, rules: table.redirects, warn }, { trailingSlash: false })
  const rules = withLocales(plain, site, config)
  return {
    // Our paths already start with the base.
    rules: (rules.length > MANY_RULES ? joinFolderMoves(rules) : rules).map((rule) => ({
      ...rule,
      basePath: false,
    })),
    warnings,
  }
}

/** Warns if the routes of a finished build, ours and the user's, are too many for Vercel. */
export function checkRouteCount(distDir: string, ours: number): Problem[] {
  const file = join(distDir, 'routes-manifest.json')
  if (ours === 0 || !statOf(file)) return []
  const {
    redirects = [],
    headers = [],
    rewrites = [],
    dynamicRoutes = [],
  } = JSON.parse(readFileSync(file, 'utf8'))
  // `rewrites` is a list, or an object of three lists.
  const count = [redirects, headers, Object.values(rewrites).flat(), dynamicRoutes].flat().length
  if (count + VERCEL_ROUTES.own <= VERCEL_ROUTES.limit) return []
  const message =
    `This build has ${count} routes, of which ${ours} redirect old paths. Vercel adds some of its own, and refuses ` +
    `a deploy with more than ${VERCEL_ROUTES.limit}. To deploy there, drop old paths with \`permaslug forget\`, ` +
    "or use `output: 'export'`, which needs no rules."
  return [warning('too-many-redirects', PLACE, message)]
}
