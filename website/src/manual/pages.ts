// Which files of the repository are pages of the site.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'

/** npm runs the site's scripts in its folder. */
export const ROOT = resolve('..')

/** From the repository's root. `write-api.ts` makes the last. */
export const PAGES = ['README.md', 'CONTRIBUTING.md', 'SECURITY.md', 'docs/*.md', 'website/api/*.md']

export function idOf(file: string): string {
  return file === 'README.md' ? 'index' : file.replace(/^(?:docs|website)\/|\.md$/g, '').toLowerCase()
}

/** GitHub shows front matter as a table, so a page has none. Its title is its first line. */
export function titleOf(file: string): string {
  const title = /^# (.+)/.exec(readFileSync(file, 'utf8'))?.[1]
  if (!title) throw new Error(`${file} has no title. Start it with a line such as "# My page".`)
  return title.replaceAll('`', '')
}
