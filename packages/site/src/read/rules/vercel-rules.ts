// `vercel.json`. Vercel applies `cleanUrls` and `trailingSlash`, then the redirects, then files, then the rewrites.
import { isRecord, messageOf } from '@permaslug/core/content'
import { type Key, pathToRegexp } from 'path-to-regexp'
import { parseJson } from '../../files/json.ts'
import { pathKey } from '../../urls/paths.ts'
import { fillIn, type HostRule } from './host-rule.ts'

export interface VercelRules {
  rules: HostRule[]
  /** The path that Vercel redirects a request to before all else, or the same one. */
  tidy(path: string): string
  /** `a.html` is served at `/a/` too. */
  ignoresSlash: boolean
}

function compile(source: string, keys: Key[]): RegExp {
  try {
    return pathToRegexp(source, keys, { strict: true, sensitive: true, delimiter: '/' })
  } catch (cause) {
    throw new Error(`The source \`${source}\` is no valid pattern: ${messageOf(cause)}.`, { cause })
  }
}

function rulesOf(entries: unknown, kind: 'redirect' | 'rewrite'): HostRule[] {
  return (Array.isArray(entries) ? entries : []).filter(isRecord).flatMap((entry): HostRule | [] => {
    const { source, destination, has, missing } = entry
    if (typeof source !== 'string' || typeof destination !== 'string') return []
    const keys: Key[] = []
    const pattern = compile(source, keys)
    return {
      key: keys.length === 0 && !source.includes('{') ? pathKey(source.replace(/\\(.)/g, '$1')) : undefined,
      to: destination,
      kind,
      isForced: kind === 'redirect',
      isConditional: has !== undefined || missing !== undefined,
      isFallback: keys.length > 0 && !/:\w|\$\d/.test(destination),
      match(path) {
        const found = pattern.exec(path)
        if (!found) return undefined
        const values = new Map(keys.map(({ name }, i) => [String(name), found[i + 1] ?? '']))
        return fillIn(destination, values).replace(/\$(\d)/g, (_, i) => found[Number(i)] ?? '')
      },
    }
  })
}

export function parseVercelRules(text: string): VercelRules {
  const config = parseJson(text)
  if (!isRecord(config)) throw new Error('It is not a JSON object.')
  const { cleanUrls, trailingSlash } = config
  return {
    rules: [...rulesOf(config.redirects, 'redirect'), ...rulesOf(config.rewrites, 'rewrite')],
    ignoresSlash: trailingSlash === false || (cleanUrls === true && trailingSlash === true),
    tidy(path) {
      const clean = cleanUrls ? path.replace(/(?<=\/)index(?:\.html)?\/?$|\.html\/?$/, '') : path
      if (trailingSlash === true) return clean.replace(/\/[^/.]+$/, '$&/')
      return trailingSlash === false ? clean.replace(/(?<=.)\/$/, '') : clean
    },
  }
}
