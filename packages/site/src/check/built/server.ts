import { join } from 'node:path'
import { messageOf } from '@permaslug/core/content'
import { projectPath } from '../../files/names.ts'
import { readText } from '../../files/read-text.ts'
import { statOf } from '../../files/stat.ts'
import { groupBy } from '../../lists/collections.ts'
import { error, type Problem } from '../../problems/problems.ts'
import type { BuiltFile, BuiltFolder } from '../../read/html/built-files.ts'
import { type HostRule, MAX_RULES_BYTES } from '../../read/rules/host-rule.ts'
import { parseNetlifyConfig, parseNetlifyRules } from '../../read/rules/netlify-rules.ts'
import { parseVercelRules, type VercelRules } from '../../read/rules/vercel-rules.ts'
import { isUnder, pathKey } from '../../urls/paths.ts'

/** What hosts and CDNs answer themselves: functions, image services and analytics. */
const HOSTS_OWN = /^\/(?:\.netlify|_vercel|cdn-cgi)\//

export type Answer =
  | { kind: 'file'; file: BuiltFile }
  | { kind: 'rule'; rule: HostRule; to: string }
  /** `unknown` is answered by something that we cannot see into. `outside` is not below the base. */
  | { kind: 'unknown' | 'outside' | 'missing' }
  /** It is behind a symbolic link that we do not follow. */
  | { kind: 'unfollowed' }

export interface RuleFile {
  /** From the project's root. */
  file: string
  text: string
  rules: HostRule[]
}

export interface ServerOptions {
  root: string
  /** The path at which the folder is served, with no slash at its end. */
  base: string
  origin: string | undefined
  hasPath: ((path: string) => boolean) | undefined
}

/** Unlike `decodeUrlPart`, it keeps the Unicode form, as hosts and browsers compare code points. */
export function percentDecode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString())
}

/** What a static host answers for a path, from a folder and the rules in `_redirects`, `netlify.toml` and `vercel.json`. */
export class Server {
  readonly base: string
  readonly problems: Problem[] = []
  readonly ruleFiles: RuleFile[] = []
  readonly #files: Map<string, BuiltFile>
  readonly #unfollowed: string[]
  readonly #hasPath: ServerOptions['hasPath']
  readonly #vercel: VercelRules | undefined
  readonly #rules: HostRule[]
  /** The places of the rules in that list, by the path that each is for. Patterns are under `*`. */
  readonly #places: Map<string, number[]>
  #folders: Set<string> | undefined

  constructor(folder: BuiltFolder, { root, base, origin, hasPath }: ServerOptions) {
    this.base = percentDecode(base)
    this.#hasPath = hasPath
    this.#unfollowed = folder.unfollowed.map((name) => `${this.base}/${name}`)
    this.#files = new Map(folder.files.map((file) => [file.name, file]))
    const read = <Parsed extends { rules: HostRule[] }>(name: string, parse: (text: string) => Parsed) => {
      const absolute =
        this.#files.get(name)?.absolute ?? (name === '_redirects' ? undefined : join(root, name))
      if (absolute === undefined || !statOf(absolute)) return undefined
      const file = projectPath(root, absolute)
      try {
        const text = readText(absolute, MAX_RULES_BYTES)
        const parsed = parse(text)
        this.ruleFiles.push({ file, text, rules: parsed.rules })
        return parsed
      } catch (cause) {
        this.problems.push(
          error('unreadable-file', { file }, `Cannot read its redirects. ${messageOf(cause)}`),
        )
        return undefined
      }
    }
    const host = origin && new URL(origin).host
    read('_redirects', (text) => ({ rules: parseNetlifyRules(text, host) }))
    read('netlify.toml', (text) => ({ rules: parseNetlifyConfig(text, host) }))
    this.#vercel = read('vercel.json', parseVercelRules)
    this.#rules = this.ruleFiles.flatMap(({ rules }) => rules)
    this.#places = groupBy(this.#rules.keys(), (place) => this.#rules[place]?.key ?? '*')
  }

  /** The path that a browser shows for a file, from which its relative links start. */
  pathOf({ name }: BuiltFile): string {
    const path = `${this.base}/${name.replace(/(?<=^|\/)index\.html?$/, '')}`
    const encoded = path.replace(/[%?#\\]/g, encodeURIComponent)
    return this.#vercel?.tidy(encoded) ?? encoded
  }

  /** `path` is decoded. Letter case counts, as it does on most hosts. */
  fileAt(path: string): BuiltFile | undefined {
    if (!isUnder(this.base, path)) return undefined
    const name = path
      .slice(this.base.length)
      .replace(/\/{2,}/g, '/')
      .slice(1)
    const stem = name.replace(/\/$/, '')
    const folder = stem === '' ? '' : `${stem}/`
    return (
      this.#files.get(name) ??
      this.#files.get(`${name}.html`) ??
      this.#files.get(`${folder}index.html`) ??
      this.#files.get(`${folder}index.htm`) ??
      (this.#vercel?.ignoresSlash ? (this.#files.get(stem) ?? this.#files.get(`${stem}.html`)) : undefined)
    )
  }

  /** The outermost folder of a decoded path that the output does not have, with a slash at its end. */
  missingFolderOf(path: string): string | undefined {
    const foldersOf = (name: string) => [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index + 1))
    this.#folders ??= new Set([...this.#files.keys()].flatMap((name) => foldersOf(`${this.base}/${name}`)))
    return foldersOf(path).find((folder) => !this.#folders?.has(folder))
  }

  /** Whether no file and no rule answers for anything in a folder. Its path is decoded, and ends with a slash. */
  isEmptyBelow(folder: string): boolean {
    return (
      this.missingFolderOf(folder) !== undefined &&
      this.answer(`${folder}any`, '', { rules: true }).kind === 'missing' &&
      !this.#rules.some(({ key }) => key?.startsWith(folder))
    )
  }

  /** The target of a rewrite is looked up with no `rules`. */
  answer(path: string, query: string, { rules }: { rules: boolean }): Answer {
    const decoded = percentDecode(path)
    const file = this.fileAt(decoded)
    const isOnDemand = !file && (HOSTS_OWN.test(path) || this.#hasPath?.(pathKey(path)))
    if (isOnDemand) return { kind: 'unknown' }
    const request = this.#vercel?.tidy(path) ?? path
    for (const rule of rules ? this.#rulesFor(request) : []) {
      if (file && (!rule.isForced || rule.isConditional)) continue
      const to = rule.match(request, query)
      if (to !== undefined) return rule.isConditional ? { kind: 'unknown' } : { kind: 'rule', rule, to }
    }
    if (file) return { kind: 'file', file }
    if (this.#unfollowed.some((link) => isUnder(link, decoded) || link === `${decoded}.html`))
      return { kind: 'unfollowed' }
    return { kind: isUnder(this.base, decoded) ? 'missing' : 'outside' }
  }

  #rulesFor(path: string): HostRule[] {
    const places = [...(this.#places.get(pathKey(path)) ?? []), ...(this.#places.get('*') ?? [])]
    return places.sort((a, b) => a - b).map((place) => this.#rules[place] as HostRule)
  }
}
