// `.vercel/output/config.json`, which a framework's adapter writes. Vercel tries its routes in order.
import { isRecord } from '@permaslug/core/content'
import { parseJson } from '../../../files/json.ts'
import { encodePath, percentEncode } from '../../../urls/paths.ts'
import type { Formatter } from './formatter.ts'
import { printJson } from './json.ts'
import { asPattern, requestForms, withCleanPaths } from './request-forms.ts'

const VERCEL = { routes: 2048, length: 4096 }

/** Ours go first, so that an old path is answered before a slash is added to it or a catch-all takes it. */
export const vercelOutput: Formatter = ({ table, rules, warn }, existing) => {
  const config = parseJson(existing)
  const theirs = isRecord(config) ? (config.routes ?? []) : undefined
  if (!isRecord(config) || !Array.isArray(theirs)) throw new Error('It has no list of routes.')
  const ours: object[] = []
  for (const { from, to, isShadowed } of withCleanPaths(rules, table)) {
    const src = `^(?:${requestForms(from).map(asPattern).join('|')})$`
    // `$1` would name a group of the source.
    const headers = { Location: encodePath(to).replaceAll('$', percentEncode) }
    const fits = src.length <= VERCEL.length && ours.length + theirs.length < VERCEL.routes
    if (fits) ours.push({ src, caseSensitive: true, headers, status: 301 })
    else if (!isShadowed)
      warn(
        `The redirect from \`${from}\` is past Vercel's limits, and was left out. Use the format 'html' too.`,
      )
  }
  return printJson({ ...config, routes: [...ours, ...theirs] })
}
