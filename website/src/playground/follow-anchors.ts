// Runs the matcher of a real build. Its package reads the disk, so this imports only the files that do not.
import { matchPages } from '../../../packages/site/src/match/match-pages.ts'
import { matchSections } from '../../../packages/site/src/match/match-sections.ts'
import { printOf } from '../../../packages/site/src/read/fingerprint.ts'
import { sectionTexts } from '../../../packages/site/src/read/markdown/section-texts.ts'
import { readMarkdown } from './read-markdown.ts'

export interface OldAnchor {
  id: string
  /** Where a reader with this anchor lands, unless its section is gone. */
  heading: { id: string; text: string } | undefined
}

function readPage(source: string) {
  const { tree, headings } = readMarkdown(source)
  const texts = sectionTexts(tree)
  const title = headings.find(({ depth }) => depth === 1)?.text ?? ''
  const sections = [{ id: '', depth: 0, text: title }, ...headings].map(({ id, depth, text }, index) => ({
    id,
    depth,
    text,
    print: printOf(texts[index] ?? ''),
  }))
  return { path: '/page', file: 'page.md', sections, claims: [], readTexts: () => texts }
}

/** Where each anchor of a published page leads after an edit, as with `permaslug keep`. */
export function followAnchors(published: string, edited: string): OldAnchor[] {
  const { path, file, sections } = readPage(published)
  const old = [{ path, file, anchors: sections }]
  const page = readPage(edited)
  const { targets } = matchSections(old, [page], matchPages(old, [page]))
  // A live heading always wins over an old anchor.
  const live = new Map(page.sections.map((section) => [section.id, section]))
  return sections.slice(1).map((section) => {
    const target = targets.get(section)
    return { id: section.id, heading: live.get(section.id) ?? (target && page.sections[target.index]) }
  })
}
