// Matches the pages of one version with those of another, as if the first were the past of the second.
import type { LivePage } from '../../read/outline.ts'
import { cleanPath } from '../../urls/paths.ts'
import { matchPages } from '../match-pages.ts'
import { matchSections } from '../match-sections.ts'
import { isUnchanged, type OldPage } from '../old-pages.ts'
import type { SectionMatches } from '../section-matches.ts'
import { oldSections } from '../sections.ts'
import { type Edition, folderOf } from './edition-folders.ts'
import type { Editions, Version } from './editions.ts'

/** A page's path below the folder of its version. */
export function nameInVersion(path: string, editions: Editions): string {
  const depth = folderOf(editions.versions.of(path) as Edition).split('/').length
  return ['', ...path.split('/').slice(depth)].join('/')
}

/** `pairs` says which old page each live one is. `matches` has every section that was found, also on unchanged pages. */
export function matchAcross<Old extends OldPage>(
  oldPages: readonly Old[],
  { edition, pages }: Version<LivePage>,
  editions: Editions,
): { pairs: Map<LivePage, Old>; matches: SectionMatches } {
  const byPath = new Map(pages.map((page) => [cleanPath(page.path), page]))
  const standIns = oldPages.map((old) => {
    const path = folderOf(edition) + nameInVersion(old.path, editions)
    const namesake = byPath.get(cleanPath(path))
    return {
      path: namesake?.path ?? path,
      file: namesake ? namesake.file : old.file,
      anchors: old.anchors,
      old,
    }
  })
  const pairs = new Map([...matchPages(standIns, pages)].map(([page, { old }]) => [page, old]))
  const matches = matchSections(oldPages, pages, pairs)
  for (const [page, old] of pairs) {
    if (!isUnchanged(old, page)) continue
    const sections = oldSections(old, page).filter((section) => !section.old?.anchor.removed)
    for (const [index, live] of matches.sectionsOf(page).entries())
      matches.add(sections[index] as typeof live, live)
  }
  return { pairs, matches }
}
