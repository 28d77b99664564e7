// `_redirects` for Cloudflare. Workers refuses the whole deploy for one line that it cannot use, or one too many.
import { block } from '../../../files/marked-block.ts'
import { isExternal, withoutIndexFile } from '../../../urls/paths.ts'
import type { Formatter, Rule } from './formatter.ts'
import { CLOUDFLARE, lineOf, PATTERN, sourcesIn, splitFile } from './redirects-file.ts'
import { requestForms } from './request-forms.ts'

/** A line for each spelling of the old path that Cloudflare can match, the usual spelling first. */
function linesOf({ from, to }: Rule): string[] {
  // Cloudflare takes a rule from `/a/` to `/b/index.html` for a loop.
  const target = isExternal(to) ? to : withoutIndexFile(to).replace(/\/index$/, '/')
  return requestForms(from)
    .filter((source) => !PATTERN.cloudflare.test(source))
    .map((source) => lineOf(source, target, '301'))
    .filter((line) => line.length <= CLOUDFLARE.lineLength)
}

/** How many lines fit between the user's own. Every line from the first pattern on counts against the lower limit. */
function roomBetween(before: string, after: string): number {
  const [above, all] = [sourcesIn(before), sourcesIn(`${before}\n${after}`)]
  const pattern = all.findIndex((source) => PATTERN.cloudflare.test(source))
  const plain = pattern < 0 ? all.length : pattern
  const room =
    plain < above.length ? CLOUDFLARE.rulesFromFirstPattern - (all.length - plain) : CLOUDFLARE.rules - plain
  return Math.max(room, 0)
}

export const cloudflare: Formatter = (input, existing) => {
  const { before, after, rules } = splitFile(input, existing)
  const spelled = rules.map((rule) => ({ rule, lines: linesOf(rule) }))
  for (const { rule, lines } of spelled) {
    if (!rule.isShadowed && (PATTERN.cloudflare.test(rule.from) || lines.length === 0))
      input.warn(
        `Cloudflare cannot match \`${rule.from}\`, which has a \`:\` or \`*\`, or is too long. Use the format 'html' too.`,
      )
  }
  // Where room is short, each old path gets one line before any gets a second, and those with no page come first.
  const ranked = spelled
    .flatMap(({ rule, lines }) =>
      lines.map((line, index) => ({ line, rank: 2 * index + Number(rule.isShadowed) })),
    )
    .sort((a, b) => a.rank - b.rank)
  const room = roomBetween(before, after)
  const kept = new Set(ranked.slice(0, room).map(({ line }) => line))
  if (ranked.length > room) {
    const remedy = rules.every(({ isShadowed }) => isShadowed)
      ? 'Redirect pages answer for them.'
      : "Use the format 'html' too."
    input.warn(
      `The ${rules.length} redirects take ${ranked.length} rules, and Cloudflare has room for ${room}, so ${ranked.length - room} rules were left out. ${remedy}`,
    )
  }
  return before + block(spelled.flatMap(({ lines }) => lines.filter((line) => kept.has(line)))) + after
}
