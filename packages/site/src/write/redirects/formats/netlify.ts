// `_redirects`, which both Netlify and Cloudflare read. Cloudflare skips a forced rule, and needs none.

import { aroundBlock, block } from '../../../files/marked-block.ts'
import { cleanPath, encodePath, pathKey } from '../../../urls/paths.ts'
import type { Formatter, Rule } from './formatter.ts'
import { percentEncode, requestForms, withCleanPaths } from './request-forms.ts'

const CLOUDFLARE = { rules: 2000, rulesFromFirstPattern: 100, lineLength: 1000 }
/** What each host reads as a placeholder or a splat. Neither has an escape. */
const PATTERN = { netlify: /\/:|\*(?:\/|$)/, cloudflare: /:[a-z]|\*/i }

const lineOf = (source: string, to: string, status: '301' | '301!') =>
  `${source} ${encodePath(to).replace(/[:*]/g, percentEncode)} ${status}`

function linesOf({ from, to, isShadowed }: Rule): { shared: string[]; netlifyOnly: string[] } {
  const sources = requestForms(from).filter((source) => !PATTERN.netlify.test(source))
  const plain = sources.filter((source) => !PATTERN.cloudflare.test(source))
  // Netlify ignores the slash at the end, so one forced rule serves both forms.
  const forced = (list: string[]) =>
    list
      .filter((source) => source.endsWith('/') === from.endsWith('/'))
      .map((source) => lineOf(source, to, '301!'))
  return {
    shared: [...(isShadowed ? forced(plain) : []), ...plain.map((source) => lineOf(source, to, '301'))],
    netlifyOnly: forced(sources.filter((source) => !plain.includes(source))),
  }
}

/** Cloudflare sends `/a.html` on to `/a`, so a rule the other way would loop. */
const undoesCleanUrl = ({ from, to }: Rule) => pathKey(from) === cleanPath(to)

export const netlify: Formatter = ({ table, rules, warn }, existing) => {
  // The first rule that matches wins, so ours go above a catch-all, and give way to a rule for the same path.
  const [before, after] = aroundBlock(existing) ?? ['', existing]
  const theirs = new Set(`${before}\n${after}`.match(/(?<=^[ \t]*)\/\S*/gm)?.map(pathKey))
  const lines: string[] = []
  const last: string[] = []
  for (const rule of withCleanPaths(rules, table)) {
    const { from, isShadowed } = rule
    if (theirs.has(pathKey(from)) || undoesCleanUrl(rule)) continue
    const { shared, netlifyOnly } = linesOf(rule)
    const hasRoom = theirs.size + last.length + netlifyOnly.length <= CLOUDFLARE.rulesFromFirstPattern
    lines.push(...shared)
    if (hasRoom) last.push(...netlifyOnly)
    if (isShadowed) continue
    const isPattern = PATTERN.netlify.test(from) || (netlifyOnly.length > 0 && !hasRoom)
    const fault = isPattern
      ? 'matches only a request that has its `:` or `*` percent-encoded'
      : shared.some((line) => line.length > CLOUDFLARE.lineLength) &&
        `is over Cloudflare's limit of ${CLOUDFLARE.lineLength} characters, so only Netlify will follow it`
    if (fault) warn(`The rule for \`${from}\` ${fault}. Use the format 'html' too.`)
  }
  const count = lines.length + last.length + theirs.size
  if (count > CLOUDFLARE.rules)
    warn(
      `There are ${count} rules, and Cloudflare reads only ${CLOUDFLARE.rules}. There, use the format 'html' too.`,
    )
  return before + block([...lines, ...last]) + after
}

/** For a site that is known to go to Cloudflare, which calls each forced rule invalid as it deploys. */
export const cloudflare: Formatter = (input, existing) => {
  const text = netlify(input, existing)
  const [before, after] = aroundBlock(text) as [string, string]
  const ours = text.slice(before.length, text.length - after.length)
  return before + ours.replace(/^.* 301!\n/gm, '') + after
}
