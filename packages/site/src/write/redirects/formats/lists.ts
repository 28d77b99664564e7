// The two JSON formats. They can hold no comments to mark our entries with.
import { isRecord } from '@permaslug/core/content'
import { parseJson } from '../../../files/json.ts'
import { collisionKey, encodePath, pathKey } from '../../../paths.ts'
import type { Redirect, RedirectTable } from '../../../place/redirect-table.ts'
import { bothForms, type Formatter } from './formatter.ts'

const VERCEL = { redirects: 2048, length: 4096 }

/**
 * Entries of ours from an earlier run show by their target: it has since moved on to where their source
 * now leads, or back to their source. All others are kept, and no entry of ours is added beside one of them.
 */
function combine(
  table: RedirectTable,
  entries: unknown,
  read: (entry: Record<string, unknown>) => Redirect | undefined,
): { kept: unknown[]; added: Redirect[] } {
  if (!Array.isArray(entries)) throw new Error('Its redirects are not a list.')
  const landing = (path: string) => pathKey(table.redirectFrom(path) ?? path)
  const sources = new Set<string>()
  const kept = entries.filter((entry) => {
    const redirect = isRecord(entry) ? read(entry) : undefined
    if (!redirect) return true
    const { from, to } = redirect
    const isOurs =
      landing(from) === landing(to) && (table.redirectFrom(from) ?? table.redirectFrom(to)) !== undefined
    if (!isOurs) sources.add(pathKey(from))
    return !isOurs
  })
  return { kept, added: table.redirects.filter(({ from }) => !sources.has(pathKey(from))) }
}

const print = (value: unknown) => `${JSON.stringify(value, undefined, 2)}\n`
const pairOf = (from: unknown, to: unknown) =>
  typeof from === 'string' && typeof to === 'string' ? { from, to } : undefined

export const json: Formatter = (table, existing) => {
  const { kept, added } = combine(table, existing.trim() ? parseJson(existing) : [], ({ from, to }) =>
    pairOf(from, to),
  )
  return print([...added, ...kept])
}

/** A source is a path-to-regexp pattern, and a `:` in a destination names one of its parameters. */
const vercelSource = (path: string) => encodePath(path).replace(/[():*+]/g, '\\$&')
const vercelDestination = (path: string) =>
  encodePath(path).replace(/[():*+$]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)

export const vercel: Formatter = (table, existing, warn) => {
  const config = existing.trim() ? parseJson(existing) : {}
  if (!isRecord(config)) throw new Error('It is not a JSON object.')
  const { kept, added } = combine(table, config.redirects ?? [], ({ source, destination, has, missing }) =>
    has || missing
      ? undefined
      : pairOf(typeof source === 'string' && source.replaceAll('\\', ''), destination),
  )
  const ours = added.flatMap(({ from, to }) => {
    const entries = bothForms(from).map((path) => ({
      source: vercelSource(path),
      destination: vercelDestination(to),
      permanent: true,
    }))
    const isTooLong = entries.some(
      ({ source, destination }) => Math.max(source.length, destination.length) > VERCEL.length,
    )
    if (!isTooLong && collisionKey(from) !== collisionKey(to)) return entries
    const reason = isTooLong
      ? 'it is too long for Vercel'
      : 'it changes only the case, which would loop if a source is matched in any case'
    warn(`The redirect from \`${from}\` was left out: ${reason}. Use the format 'html' too.`)
    return []
  })
  const redirects = [...ours, ...kept]
  if (redirects.length > VERCEL.redirects) {
    warn(
      `There are ${redirects.length} redirects, and Vercel refuses more than ${VERCEL.redirects}. Use the format 'html' instead.`,
    )
  }
  return print({ ...config, redirects })
}
