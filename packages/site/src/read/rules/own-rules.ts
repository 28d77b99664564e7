// A rule that the author wrote for Netlify says what an old path does, and we must not overrule it. Even a redirect
// page at that path would turn the rule off, because Netlify serves a file first.
import { join } from 'node:path'
import { aroundBlock } from '../../files/marked-block.ts'
import { readText } from '../../files/read-text.ts'
import { statOf } from '../../files/stat.ts'
import { groupBy } from '../../lists/collections.ts'
import { encodePath, pathKey } from '../../urls/paths.ts'
import { type HostRule, MAX_RULES_BYTES } from './host-rule.ts'
import { parseNetlifyConfig, parseNetlifyRules } from './netlify-rules.ts'

/** What the author's rule does with a path. */
export interface OwnRule {
  /** Absolute. */
  file: string
  /** Where it redirects to. A rewrite or a refusal has none. */
  to: string | undefined
}

/** The key of the rules that are for more than one path. No path has it. */
const PATTERNS = '*'

function readRules(file: string, parse: (text: string, host: undefined) => HostRule[]) {
  try {
    const text = readText(file, MAX_RULES_BYTES)
    return parse(aroundBlock(text)?.join('\n') ?? text, undefined).map((rule) => ({ ...rule, file }))
  } catch {
    // There is no such file, or it is damaged, which `check --built` reports.
    return []
  }
}

/** Reads the output's `_redirects` and the project's `netlify.toml`. Gives a function that finds the rule for a path. */
export function readOwnRules(outDir: string, root: string): (path: string) => OwnRule | undefined {
  const config = [outDir, root].map((dir) => join(dir, 'netlify.toml')).find(statOf)
  const all = [
    ...readRules(join(outDir, '_redirects'), parseNetlifyRules),
    ...(config ? readRules(config, parseNetlifyConfig) : []),
  ]
  // A catch-all says nothing of any one page, and neither does a proxy for a whole folder.
  const isForOnePage = ({ key, kind, isFallback }: HostRule) =>
    key !== undefined || (kind === 'redirect' && !isFallback)
  const byKey = groupBy(
    all.filter((rule) => !rule.isConditional && isForOnePage(rule)),
    ({ key }) => key ?? PATTERNS,
  )
  return (path) => {
    for (const rule of [...(byKey.get(pathKey(path)) ?? []), ...(byKey.get(PATTERNS) ?? [])]) {
      const to = rule.match(encodePath(path), '')
      if (to !== undefined) return { file: rule.file, to: rule.kind === 'redirect' ? to : undefined }
    }
    return undefined
  }
}
