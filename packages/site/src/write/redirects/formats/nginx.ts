import { aroundBlock, block } from '../../../files/marked-block.ts'
import { encodePath, pathKey } from '../../../urls/paths.ts'
import type { Formatter } from './formatter.ts'
import { asPattern, withCleanPaths } from './request-forms.ts'

/** nginx reads its configuration through a buffer of 4096 bytes. */
const LONGEST_PARAMETER = 4000

/**
 * `$uri` is decoded. The keys are patterns because plain keys ignore case, which would loop for a path that
 * changed only in case, and because a long one makes nginx refuse to start with its default bucket size.
 */
function keyOf(path: string): string {
  return `"~^${asPattern(pathKey(path)).replace(/["\\]/g, '\\$&')}/?$"`
}

export const nginx: Formatter = ({ table, warn }, existing) => {
  const lines = withCleanPaths(table.redirects, table).flatMap(({ from, to }) => {
    // In a value, `$` starts a variable, and there is no escape for it.
    const parameters = [keyOf(from), `"${encodePath(to).replaceAll('$', '%24')}"`]
    if (parameters.every((parameter) => Buffer.byteLength(parameter) <= LONGEST_PARAMETER))
      return `${parameters.join(' ')};`
    warn(`The redirect from \`${from}\` is too long for nginx and was left out. Use the format 'html' too.`)
    return []
  })
  const start = `${existing === '' || existing.endsWith('\n') ? existing : `${existing}\n`}map $uri $permaslug_redirect {\n`
  const [before, after] = aroundBlock(existing) ?? [start, '}\n']
  return before + block(lines, '  ') + after
}
