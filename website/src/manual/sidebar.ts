import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { idOf, ROOT } from './pages.ts'

interface Group {
  label: string
  items: { label: string; slug: string }[]
}

/** A row of the table of pages. The first row of a group names the group. */
const ROW = /^\| (?:\*\*(.+?)\*\* )?\| \[(.+?)\]\((.+?\.md)\) \|/gm

/** The menu is the README's table of pages, so that a new page is listed once. */
export function manualGroups(): Group[] {
  const groups: Group[] = []
  for (const [, group, label = '', file = ''] of readFileSync(join(ROOT, 'README.md'), 'utf8').matchAll(
    ROW,
  )) {
    if (group) groups.push({ label: group, items: [] })
    groups.at(-1)?.items.push({ label, slug: idOf(file) })
  }
  return groups
}
