// `vercel.json`. Vercel applies `cleanUrls` and `trailingSlash` first, then the redirects, and then looks for a file.
import { isRecord } from '@permaslug/core/content'
import { parseJson } from '../../../files/json.ts'
import type { Redirect, RedirectTable } from '../../../place/redirect-table.ts'
import {
  cleanPath,
  collisionKey,
  encodePath,
  isExternal,
  joinAnchor,
  pathKey,
  percentEncode,
  splitUrl,
} from '../../../urls/paths.ts'
import type { Formatter } from './formatter.ts'
import { findTheirs, printJson } from './json.ts'
import { requestForms, withCleanPaths } from './request-forms.ts'

const VERCEL = { redirects: 2048, length: 4096 }

function readEntry({ source, destination, has, missing }: Record<string, unknown>) {
  if (has || missing || typeof source !== 'string') return undefined
  return { from: source.replaceAll('\\', ''), to: destination }
}

/** Whether a request gets past the setting `trailingSlash` as it is. */
function passes(request: string, trailingSlash: unknown): boolean {
  if (trailingSlash === undefined || request === '/') return true
  return !(trailingSlash ? /\/[^/.]+$|[^/]\.\w+\/$/ : /\/$/).test(request)
}

/** A destination is a path-to-regexp template. In a full URL, `+` is the only sign of those that is not encoded yet. */
function destinationOf(to: string): string {
  if (!isExternal(to)) return encodePath(to).replace(/[():*+$]/g, percentEncode)
  const { path, query, hash } = splitUrl(to)
  return joinAnchor(path + query.replaceAll('+', '%20'), hash ?? '').replaceAll('+', percentEncode)
}

/** A redirect as `vercel.json` and the config of Next.js both take it. */
export interface VercelRedirect {
  source: string
  destination: string
  permanent: boolean
}

/** Our rules as Vercel's entries. `taken` has the keys of the paths that the user's own entries redirect. */
export function vercelRedirects(
  { table, rules, warn }: { table: RedirectTable; rules: readonly Redirect[]; warn(message: string): void },
  config: { cleanUrls?: unknown; trailingSlash?: unknown },
  taken: Iterable<string> = [],
): VercelRedirect[] {
  const keyOf = config.cleanUrls ? cleanPath : pathKey
  const asServed = (path: string) => (keyOf(path) === pathKey(path) ? path : keyOf(path) || '/')
  const sources = new Set(taken)
  return withCleanPaths(rules, table).flatMap((rule) => {
    const [from, to] = [asServed(rule.from), isExternal(rule.to) ? rule.to : asServed(rule.to)]
    if (sources.has(keyOf(from)) || keyOf(from) === keyOf(to)) return []
    sources.add(keyOf(from))
    const destination = destinationOf(to)
    const entries = requestForms(from)
      .filter((request) => passes(request, config.trailingSlash))
      .map((request) => ({ source: request.replace(/[():*+[\]|]/g, '\\$&'), destination, permanent: true }))
    const isTooLong = entries.some(
      ({ source }) => Math.max(source.length, destination.length) > VERCEL.length,
    )
    if (!isTooLong && collisionKey(from) !== collisionKey(to)) return entries
    const reason = isTooLong
      ? 'it is too long for Vercel'
      : 'it changes only the case, which would loop if a source is matched in any case'
    warn(`The redirect from \`${rule.from}\` was left out: ${reason}. Use the format 'html' too.`)
    return []
  })
}

export const vercel: Formatter = (input, existing) => {
  const { table, warn } = input
  const config = existing.trim() ? parseJson(existing) : {}
  if (!isRecord(config)) throw new Error('It is not a JSON object.')
  const known = withCleanPaths(table.redirects, table)
  const keyOf = config.cleanUrls ? cleanPath : pathKey
  const { kept, sources } = findTheirs(known, config.redirects ?? [], readEntry, keyOf)
  const redirects = [...vercelRedirects(input, config, sources), ...kept]
  if (redirects.length > VERCEL.redirects) {
    warn(
      `There are ${redirects.length} redirects, and Vercel refuses more than ${VERCEL.redirects}. Use the format 'html' instead.`,
    )
  }
  return printJson({ ...config, redirects })
}
