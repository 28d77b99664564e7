// `.htaccess`. `RedirectMatch` leaves the user's rewrite rules alone, matches the decoded path, and keeps the query.
import { decodeUrlPart } from '@permaslug/core/content'
import { aroundBlock, block } from '../../../files/marked-block.ts'
import { cleanPath, pathKey, splitUrl, withoutIndexFile } from '../../../urls/paths.ts'
import type { Formatter, Rule } from './formatter.ts'
import { asPattern, withCleanPaths } from './request-forms.ts'

/** Apache answers every request with an error if one line of the file is longer than 8,190 bytes. */
const LONGEST_LINE = 8000
const OWN_REDIRECT = /(?<=^[ \t]*Redirect(?:Permanent|Temp)?[ \t]+(?:\w+[ \t]+)?"?)\/[^\s"]*/gim

/** Apache serves `/a/` by asking itself for `/a/index.html`, so a rule from that file to its folder would loop. */
const undoesIndex = ({ from, to }: Rule) =>
  withoutIndexFile(from) !== from && cleanPath(from) === cleanPath(to)

function lineOf({ from, to }: Rule): string {
  const source = asPattern(pathKey(from)).replaceAll('"', '\\"')
  // Apache encodes the target's path itself. In a target, `$1` would name a group and `${` a variable.
  const { path } = splitUrl(to)
  const target = (decodeUrlPart(path) + to.slice(path.length)).replace(/["$&{]/g, '\\$&')
  return `RedirectMatch 301 "^${source}/?$" "${target}"`
}

export const apache: Formatter = ({ table, rules, warn }, existing) => {
  const [before, after] = aroundBlock(existing) ?? ['', existing]
  const theirs = new Set(`${before}\n${after}`.match(OWN_REDIRECT)?.map(pathKey))
  const lines = withCleanPaths(rules, table).flatMap((rule) => {
    if (theirs.has(pathKey(rule.from)) || undoesIndex(rule)) return []
    const line = lineOf(rule)
    if (!/%3F|%23/i.test(splitUrl(rule.to).path) && Buffer.byteLength(line) <= LONGEST_LINE)
      return `  ${line}`
    if (!rule.isShadowed)
      warn(
        `The redirect from \`${rule.from}\` was left out: it is too long for Apache, or its target has a \`?\` or \`#\`. Use the format 'html' too.`,
      )
    return []
  })
  return before + block(['<IfModule mod_alias.c>', ...lines, '</IfModule>']) + after
}
