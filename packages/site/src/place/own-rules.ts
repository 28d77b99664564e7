// A rule that the author wrote in `_redirects` is their word on an old path, as a page that only forwards is. A page
// of ours at that path would even turn the rule off, since Netlify serves a file first.
import { join } from 'node:path'
import { aroundBlock } from '../files/marked-block.ts'
import { projectPath } from '../files/names.ts'
import { readText } from '../files/read-text.ts'
import { groupBy } from '../lists/collections.ts'
import { type Lock, pathsOf } from '../lock/format.ts'
import type { BuiltFolder } from '../read/html/built-files.ts'
import type { BuiltSite } from '../read/html/built-site.ts'
import { MAX_RULES_BYTES } from '../read/rules/host-rule.ts'
import { parseNetlifyRules } from '../read/rules/netlify-rules.ts'
import { cleanPath, encodePath, pathKey, splitAnchor } from '../urls/paths.ts'

const FILE = '_redirects'
/** The key of the rules that are for more than one path. No path has it. */
const PATTERNS = '*'

function readOwnRules({ files }: BuiltFolder) {
  const file = files.find(({ name }) => name === FILE)
  try {
    const text = file ? readText(file.absolute, MAX_RULES_BYTES) : ''
    return parseNetlifyRules(aroundBlock(text)?.join('\n') ?? text, undefined)
  } catch {
    // `check --built` reports it, and so does the format that writes this file.
    return []
  }
}

/** Marks each path of the lock that such a rule redirects as answered, and as an old path of the page it leads to. */
export function honourOwnRules(site: BuiltSite, folder: BuiltFolder, lock: Lock, root: string): void {
  // A catch-all says nothing of any one page.
  const rules = readOwnRules(folder).filter((rule) => !rule.isConditional && !rule.isFallback)
  if (rules.length === 0) return
  const byKey = groupBy(rules, ({ key }) => key ?? PATTERNS)
  const pages = new Map(site.pages.map((page) => [cleanPath(page.path), page]))
  const place = { file: projectPath(root, join(folder.dir, FILE)) }
  for (const from of lock.pages.flatMap(pathsOf)) {
    if (pages.has(cleanPath(from)) || site.otherPaths.has(pathKey(from))) continue
    for (const rule of [...(byKey.get(pathKey(from)) ?? []), ...(byKey.get(PATTERNS) ?? [])]) {
      const to = rule.kind === 'redirect' ? rule.match(encodePath(from), '') : undefined
      if (to === undefined) continue
      const page = pages.get(cleanPath(splitAnchor(to)[0]))
      site.otherPaths.add(pathKey(from))
      if (page) page.claims = [...page.claims, { from, origin: 'In a rule', place }]
      break
    }
  }
}
