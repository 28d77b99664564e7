import type { Redirect, RedirectTable } from '../../../place/redirect-table.ts'
import { cleanPath, encodePath, percentEncode, servedKey } from '../../../urls/paths.ts'

/** A text as a regular expression that matches only that text. */
export const asPattern = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')

/**
 * The ways in which a request spells a path, for hosts that compare it undecoded. Browsers leave punctuation as
 * the link has it, and generators encode none, some or all of it. Hosts add and remove the slash at the end.
 */
export function requestForms(path: string): string[] {
  const encoded = encodePath(path)
  const spellings = new Set([
    encoded,
    encoded.replace(/%5B|%5D|%7C/g, decodeURIComponent),
    encoded.replace(/[$&+,:;=@]/g, percentEncode),
    encoded.replace(/[^\w.~/%-]/g, percentEncode),
  ])
  if (path === '/' || path.endsWith('.html')) return [...spellings]
  return [...spellings].flatMap((each) => [each, each.endsWith('/') ? each.slice(0, -1) : `${each}/`])
}

/** Adds a redirect from `/a` beside each from `/a.html`, since hosts served the page at both. */
export function withCleanPaths<Each extends Redirect>(
  redirects: readonly Each[],
  table: RedirectTable,
): Each[] {
  return redirects.flatMap((redirect) => {
    const from = cleanPath(redirect.from)
    const isFree = from !== '' && !table.targets.has(from) && servedKey(from) !== servedKey(redirect.to)
    return isFree && redirect.from.endsWith('.html') ? [redirect, { ...redirect, from }] : redirect
  })
}
