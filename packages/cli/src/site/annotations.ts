import { relative, resolve, sep } from 'node:path'
import type { Problem } from '@permaslug/site'

// GitHub's workflow commands use percent-encoding, for only these characters.
const escapeMessage = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent)
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent)

/** GitHub needs a file's path from the top of the checkout, whichever folder the step runs in. */
function checkoutPath(root: string, file: string): string {
  const path = resolve(root, file)
  const inCheckout = relative(process.env.GITHUB_WORKSPACE ?? '.', path).split(sep)
  return inCheckout[0] === '..' ? file : inCheckout.join('/')
}

/** GitHub also knows the severity `notice`. */
export type Annotation = Omit<Problem, 'severity' | 'rule'> & {
  rule: string
  severity: Problem['severity'] | 'notice'
}

export function annotations(problems: readonly Annotation[], root = '.'): string {
  const lines = problems.map(({ severity, file, line, column, rule, message }) => {
    const properties = Object.entries({ file: checkoutPath(root, file), line, col: column, title: rule })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${escapeProperty(String(value))}`)
    return `::${severity} ${properties.join(',')}::${escapeMessage(message)}\n`
  })
  return lines.join('')
}
