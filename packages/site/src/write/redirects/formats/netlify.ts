// `_redirects` for Netlify. Cloudflare Pages reads it too, and skips the forced rules.
import { block } from '../../../files/marked-block.ts'
import type { Formatter, Rule } from './formatter.ts'
import { CLOUDFLARE, lineOf, PATTERN, sourcesIn, splitFile } from './redirects-file.ts'
import { requestForms } from './request-forms.ts'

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

export const netlify: Formatter = (input, existing) => {
  const { warn } = input
  const { before, after, rules } = splitFile(input, existing)
  const theirs = sourcesIn(`${before}\n${after}`)
  const lines: string[] = []
  const last: string[] = []
  for (const rule of rules) {
    const { from, isShadowed } = rule
    const { shared, netlifyOnly } = linesOf(rule)
    const hasRoom = theirs.length + last.length + netlifyOnly.length <= CLOUDFLARE.rulesFromFirstPattern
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
  const count = lines.length + last.length + theirs.length
  if (count > CLOUDFLARE.rules)
    warn(
      `There are ${count} rules, and Cloudflare reads only ${CLOUDFLARE.rules}. There, use the formats 'cloudflare' and 'html'.`,
    )
  return before + block([...lines, ...last]) + after
}
