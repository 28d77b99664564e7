// JSON can hold no comments to mark our entries with.
import { isRecord } from '@permaslug/core/content'
import { parseJson } from '../../../files/json.ts'
import type { Redirect } from '../../../place/redirect-table.ts'
import { pathKey } from '../../../urls/paths.ts'
import type { Formatter } from './formatter.ts'

/**
 * Entries of ours from an earlier run show by their target: it has since moved on to where their source
 * now leads, or back to their source. All others are kept, and no entry of ours is added for their `sources`.
 * `keyOf` says which paths are one to the host.
 */
export function findTheirs(
  ours: readonly Redirect[],
  entries: unknown,
  read: (entry: Record<string, unknown>) => { from: unknown; to: unknown } | undefined,
  keyOf: (path: string) => string,
): { kept: unknown[]; sources: Set<string> } {
  if (!Array.isArray(entries)) throw new Error('Its redirects are not a list.')
  const targets = new Map(ours.map(({ from, to }) => [keyOf(from), keyOf(to)]))
  const isOurs = ({ from, to }: Redirect) =>
    (targets.has(from) || targets.has(to)) && (targets.get(from) ?? from) === (targets.get(to) ?? to)
  const sources = new Set<string>()
  const kept = entries.filter((entry) => {
    const { from, to } = (isRecord(entry) && read(entry)) || {}
    if (typeof from !== 'string' || typeof to !== 'string') return true
    if (isOurs({ from: keyOf(from), to: keyOf(to) })) return false
    sources.add(keyOf(from))
    return true
  })
  return { kept, sources }
}

export const printJson = (value: unknown): string => `${JSON.stringify(value, undefined, 2)}\n`

export const json: Formatter = ({ table }, existing) => {
  const entries = existing.trim() ? parseJson(existing) : []
  const { kept, sources } = findTheirs(table.redirects, entries, ({ from, to }) => ({ from, to }), pathKey)
  return printJson([...table.redirects.filter(({ from }) => !sources.has(pathKey(from))), ...kept])
}
