// `_redirects`, within what both Netlify and Cloudflare accept.
import { encodePath, pathKey } from '../../../paths.ts'
import { aroundBlock, block, bothForms, type Formatter } from './formatter.ts'

const CLOUDFLARE = { rules: 2000, lineLength: 1000 }

/** `:name` is a placeholder and `*` a splat. */
const literal = (path: string) => encodePath(path).replaceAll(':', '%3A').replaceAll('*', '%2A')

export const netlify: Formatter = (table, existing, warn) => {
  // The first rule that matches wins, so ours go above a catch-all, and give way to a rule for the same path.
  const [before, after] = aroundBlock(existing) ?? ['', existing]
  const theirs = new Set(`${before}\n${after}`.match(/(?<=^[ \t]*)\/\S*/gm)?.map(pathKey))
  const lines = table.redirects.flatMap(({ from, to }) => {
    if (theirs.has(pathKey(from))) return []
    const rules = bothForms(from).map((path) => `${literal(path)} ${literal(to)} 301`)
    if (rules.every((rule) => rule.length <= CLOUDFLARE.lineLength)) return rules
    warn(
      `The rule for \`${from}\` is over Cloudflare's limit of ${CLOUDFLARE.lineLength} characters, so only Netlify will follow it. Use the format 'html' too.`,
    )
    return rules
  })
  if (lines.length + theirs.size > CLOUDFLARE.rules) {
    warn(
      `There are ${lines.length + theirs.size} rules, and Cloudflare reads only ${CLOUDFLARE.rules}. There, use the format 'html' too.`,
    )
  }
  return before + block(lines) + after
}
