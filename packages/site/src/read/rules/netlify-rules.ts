// `_redirects` and `netlify.toml`, as Netlify reads them.
// Cloudflare reads the same lines, but lets each apply even where there is a file.

import { decodeUrlPart, encodeUrlPart, isRecord } from '@permaslug/core/content'
import { parse as parseToml } from 'smol-toml'
import { pathKey } from '../../urls/paths.ts'
import { fillIn, type HostRule } from './host-rule.ts'

const isTarget = (word: string) => /^(?:\/|https?:\/\/)/.test(word)

/** The pattern for a decoded path with no slash at its end, and the names of its groups. */
function compile(source: string): { pattern: RegExp; names: string[] } {
  const names: string[] = []
  const body = source.replace(/\/\*$|\*|(?<=\/):\w+|[$()+.?[\\\]^{|}]/g, (part) => {
    if (part.length === 1 && part !== '*') return `\\${part}`
    names.push(part.endsWith('*') ? 'splat' : part.slice(1))
    return part === '/*' ? '(?:/(.*))?' : part === '*' ? '(.*)' : '([^/]+)'
  })
  return { pattern: new RegExp(`^${body}$`, 's'), names }
}

function ruleOf(words: string[], host: string | undefined): HostRule | undefined {
  const [from = '', ...rest] = words
  const at = rest.findIndex(isTarget)
  const [to, ...after] = at < 0 ? [] : rest.slice(at)
  const url = URL.canParse(from) ? new URL(from) : undefined
  // A rule for another domain, or from `http:` to `https:`, is not on the way of a link within the site.
  if (to === undefined || (url ? url.host !== host || url.protocol !== 'https:' : !isTarget(from)))
    return undefined
  const source = url?.pathname ?? from
  const [, status = '301', force] = /^(\d{3})(!)?$/.exec(after[0] ?? '') ?? []
  const parameters = rest.slice(0, at).map((word) => word.split('=') as [string, string?])
  const isPattern = /\*|\/:/.test(source)
  const { pattern, names } = isPattern ? compile(pathKey(source)) : { pattern: undefined, names: [] }
  return {
    key: isPattern ? undefined : pathKey(source),
    to,
    kind: status.startsWith('2') ? 'rewrite' : status.startsWith('3') ? 'redirect' : 'refusal',
    isForced: force !== undefined,
    isConditional: after.some((word) => /^(?:country|language|role|cookie)=/i.test(word)),
    isFallback: isPattern && !/:\w/.test(to),
    match(path, query) {
      const found = pattern ? pattern.exec(pathKey(path)) : []
      if (!found) return undefined
      const values = new Map(names.map((name, i) => [name, encodeUrlPart(found[i + 1] ?? '')]))
      if (values.get('splat') && path.endsWith('/')) values.set('splat', `${values.get('splat')}/`)
      for (const [name, wanted = ''] of parameters) {
        const value = new URLSearchParams(query).get(name)
        if (value === null || (!wanted.startsWith(':') && value !== decodeUrlPart(wanted))) return undefined
        values.set(wanted.slice(1), encodeURIComponent(value))
      }
      return fillIn(to, values)
    },
  }
}

/** Hosts pass over a line that they cannot read, and so does this. `host` is the site's domain, if it is known. */
export function parseNetlifyRules(text: string, host: string | undefined): HostRule[] {
  const lines = text.split('\n').map((line) => line.replace(/(?:^|\s)#.*/, '').trim())
  return lines.flatMap((line) => ruleOf(line.split(/\s+/), host) ?? [])
}

/** The `[[redirects]]` of a `netlify.toml`. Each says what a line of `_redirects` says. */
export function parseNetlifyConfig(text: string, host: string | undefined): HostRule[] {
  const { redirects } = parseToml(text)
  const pairsOf = (table: unknown) =>
    Object.entries(isRecord(table) ? table : {}).map((pair) => pair.join('='))
  return (Array.isArray(redirects) ? redirects : []).flatMap((entry: unknown) => {
    if (!isRecord(entry) || typeof entry.from !== 'string') return []
    const { from, to = from, status = 301, force, query, conditions } = entry
    const words = [
      from,
      ...pairsOf(query),
      String(to),
      `${status}${force ? '!' : ''}`,
      ...pairsOf(conditions),
    ]
    return ruleOf(words, host) ?? []
  })
}
