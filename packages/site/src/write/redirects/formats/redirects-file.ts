// What Netlify and Cloudflare have in common: the file `_redirects`.
import { aroundBlock } from '../../../files/marked-block.ts'
import { cleanPath, encodePath, isExternal, pathKey, percentEncode } from '../../../urls/paths.ts'
import type { FormatInput, Rule } from './formatter.ts'
import { withCleanPaths } from './request-forms.ts'

export const CLOUDFLARE = { rules: 2000, rulesFromFirstPattern: 100, lineLength: 1000 } as const
/** What each host reads as a placeholder or a splat. Neither has an escape. */
export const PATTERN: Record<'netlify' | 'cloudflare', RegExp> = {
  netlify: /\/:|\*(?:\/|$)/,
  cloudflare: /:[a-z]|\*/i,
}

export const lineOf = (source: string, to: string, status: '301' | '301!'): string =>
  `${source} ${isExternal(to) ? to : encodePath(to).replace(/[:*]/g, percentEncode)} ${status}`

/** The source of each rule in a part of the file. */
export const sourcesIn = (text: string): string[] => text.match(/(?<=^[ \t]*)[^\s#]\S*/gm) ?? []

/** Cloudflare sends `/a.html` on to `/a`, so a rule the other way would loop. */
const undoesCleanUrl = ({ from, to }: Rule) => pathKey(from) === cleanPath(to)

/**
 * The user's text before and after our block, and the rules that go between. The first rule that matches wins, so
 * ours go above a catch-all, and give way to the user's rule for the same path.
 */
export function splitFile(
  { table, rules }: FormatInput,
  existing: string,
): { before: string; after: string; rules: Rule[] } {
  const [before, after] = aroundBlock(existing) ?? ['', existing]
  const theirs = new Set(sourcesIn(`${before}\n${after}`).map(pathKey))
  const isWanted = (rule: Rule) => !theirs.has(pathKey(rule.from)) && !undoesCleanUrl(rule)
  return { before, after, rules: withCleanPaths(rules, table).filter(isWanted) }
}
