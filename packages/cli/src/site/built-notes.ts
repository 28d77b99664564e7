import type { KeepResult } from '@permaslug/site'
import { counted } from './report.ts'

/** Which element was taken for the content, and on how many pages if they differ. */
function contentNote(content: Record<string, number>): string {
  const entries = Object.entries(content).sort((a, b) => b[1] - a[1])
  const names = entries.map(([name, count]) => {
    const element = name === 'body' ? 'the body, less what most pages repeat' : `\`${name}\``
    return entries.length === 1 ? element : `${element} (${counted(count, 'page')})`
  })
  return `Content: ${names.join('; ')}.${entries[0]?.[0] === 'body' ? ' To name its element, pass --selector.' : ''}`
}

/** What was read, and what had to be guessed to read it. */
export function readingNotes(
  dir: string,
  { pages, content, base }: Pick<KeepResult, 'pages' | 'content' | 'base'>,
): string[] {
  return [
    `Read ${counted(pages, 'page')} in ${dir}. ${contentNote(content)}`,
    ...(base.isDetected
      ? [`Base: ${base.path}, as the pages' links say. To say otherwise, pass --base.`]
      : []),
    ...(base.isAssumed
      ? ['Base: none, as no link shows one. If the site is served below a path, pass --base.']
      : []),
  ]
}
