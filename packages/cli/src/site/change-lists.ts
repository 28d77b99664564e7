// Formats the changes to a site's URLs as text, as Markdown for a pull request, and as annotations.
import type { UrlChange } from '@permaslug/site'
import { printable } from '../terminal/printable.ts'
import type { Annotation } from './annotations.ts'

type Kind = UrlChange['kind']

/** The most serious kind comes first. */
const KINDS: Record<Kind, { title: string; meaning: string }> = {
  erased: {
    title: 'Erased',
    meaning: 'Gone from the site and from the lock. Restore the lock, or run `permaslug forget` for each.',
  },
  removed: {
    title: 'Removed',
    meaning: 'These lead nowhere. To send one on, run `permaslug forward OLD NEW`.',
  },
  redirected: {
    title: 'Redirected',
    meaning: 'If one is wrong, run `permaslug forward OLD NEW` or `permaslug forget OLD`.',
  },
  forgotten: { title: 'Forgotten', meaning: 'Given up with `permaslug forget`.' },
  new: { title: 'New', meaning: 'Published from now on.' },
}

/** GitHub refuses a comment of more than 65,536 characters. */
const MOST_ROWS = 100

function groupsOf(changes: readonly UrlChange[]): [Kind, UrlChange[]][] {
  return (Object.keys(KINDS) as Kind[])
    .map((kind): [Kind, UrlChange[]] => [kind, changes.filter((change) => change.kind === kind)])
    .filter(([, group]) => group.length > 0)
}

export function summaryOf(changes: readonly UrlChange[]): string {
  const counts = groupsOf(changes).map(([kind, { length }]) => `${length} ${kind}`)
  return counts.length === 0 ? 'No URL has changed.' : `URLs: ${counts.join(', ')}.`
}

export function changeLines(changes: readonly UrlChange[]): string {
  const lineOf = ({ kind, url, to, evidence }: UrlChange) =>
    `${printable(`${kind.padEnd(10)}  ${url}${to === undefined ? '' : ` -> ${to} (${evidence})`}`)}\n`
  return groupsOf(changes)
    .flatMap(([, group]) => group.map(lineOf))
    .join('')
}

/** A Markdown code span, escaped so that the text can end neither the span nor a table cell. */
function code(text: string): string {
  const shown = printable(text)
    .replace(/\\(?=\\*\|)/g, '%5C')
    .replaceAll('|', '\\|')
  const fence = '`'.repeat(Math.max(0, ...(shown.match(/`+/g) ?? []).map((run) => run.length)) + 1)
  return fence.length > 1 ? `${fence} ${shown} ${fence}` : `\`${shown}\``
}

export function changesAsMarkdown(changes: readonly UrlChange[]): string {
  const parts = groupsOf(changes).map(([kind, group]) => {
    const { title, meaning } = KINDS[kind]
    const shown = group.slice(0, MOST_ROWS)
    const rows =
      kind === 'redirected'
        ? [
            '| Old URL | Leads to | Evidence |',
            '| --- | --- | --- |',
            ...shown.map(({ url, to = '', evidence }) => `| ${code(url)} | ${code(to)} | ${evidence} |`),
          ]
        : shown.map(({ url }) => `- ${code(url)}`)
    const more = group.length > MOST_ROWS ? `\n\nAnd ${group.length - MOST_ROWS} more.` : ''
    const body = `${rows.join('\n')}${more}`
    return kind === 'new'
      ? `<details><summary>${title} (${group.length})</summary>\n\n${body}\n\n</details>`
      : `### ${title} (${group.length})\n\n${meaning}\n\n${body}`
  })
  return `${[`**${summaryOf(changes)}**`, ...parts].join('\n\n')}\n`
}

/** For GitHub's annotations. A new URL needs no one's attention. */
export function changesAsAnnotations(changes: readonly UrlChange[]): Annotation[] {
  const severities: Partial<Record<Kind, Annotation['severity']>> = { erased: 'error', removed: 'warning' }
  return groupsOf(changes).flatMap(([kind, group]) =>
    (kind === 'new' ? [] : group).map(({ url, to, evidence }) => ({
      rule: `${kind}-url`,
      severity: severities[kind] ?? 'notice',
      file: 'permaslug.lock.json',
      message:
        to === undefined
          ? `${url} is ${kind}. ${KINDS[kind].meaning}`
          : `${url} leads to ${to} (${evidence}).`,
    })),
  )
}
