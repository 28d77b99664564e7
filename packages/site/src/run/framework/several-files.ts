// A page can show several files: a series on one page, or a list of whole posts. Each heading is locked only once,
// on the page that links to its file lead to. Every other page that shows it borrows its old ids from there.
import type { Lock } from '../../lock/format.ts'
import type { BuiltPage } from '../../read/html/built-site.ts'
import { FRAGMENT, readFragmentTexts } from '../../read/html/html-page.ts'
import { isEntry, type Section } from '../../read/outline.ts'
import type { FrameworkPages } from './read-pages.ts'
import type { ShownFiles } from './shown-files.ts'

type Content = Pick<BuiltPage, 'sections' | 'readTexts'>

/** With no text to be recognised by, a page is known by its path alone. */
const NO_CONTENT: Content = { sections: [{ id: '', depth: 0, text: '', print: '' }], readTexts: () => [''] }

/** All sections of `first`, and then those of the others whose ids are not `taken` by then. */
function join(first: Content, others: readonly Content[], taken: Set<string | undefined>): Content {
  for (const { id } of first.sections) taken.add(id)
  const parts = [first, ...others]
  const isKept = parts.flatMap((part) =>
    part.sections.map(({ id }) => part === first || (!taken.has(id) && !!taken.add(id))),
  )
  const kept = <Item>(items: Item[]) => items.filter((_, index) => isKept[index])
  return {
    sections: kept<Section>(parts.flatMap(({ sections }) => sections)),
    readTexts: (inBlocks) =>
      kept(parts.flatMap(({ sections, readTexts }) => readTexts?.(inBlocks) ?? sections.map(() => ''))),
  }
}

const countHeadings = (sections: readonly Section[]) => sections.filter((each) => !isEntry(each)).length

/** Gives each page that shows several files the sections that are locked with it. `frozen` is the lock, if it is frozen. */
export function shareSections(
  { shownOn, homes }: FrameworkPages,
  { fragments }: ShownFiles,
  frozen: Lock | undefined,
): void {
  const contentOf = (html: string): Content => ({
    sections: fragments.read(html).outline.sections,
    readTexts: (inBlocks) => readFragmentTexts(html, inBlocks),
  })
  const lockedCounts = new Map(
    frozen?.pages.map(({ path, anchors }) => [
      path,
      countHeadings(anchors.filter(({ removed }) => !removed)),
    ]),
  )
  for (const [page, shown] of shownOn) {
    const isBorrowed = (file: string) => (homes.get(file) ?? page) !== page
    const contents = (wanted: boolean) =>
      [...shown].flatMap(([file, html]) => (isBorrowed(file) === wanted ? contentOf(html) : []))
    const isList = page.file === undefined && page.content !== FRAGMENT && [...shown.keys()].some(isBorrowed)
    // The command checks the other pages against their one file, so those cannot take more sections.
    const hasGuests = page.file !== undefined && page.content === FRAGMENT && page.built && shown.size > 1
    if (!isList && !hasGuests) continue
    const borrowedIds = new Set(contents(true).flatMap(({ sections }) => sections.map(({ id }) => id)))
    const own = { sections: page.sections, readTexts: page.readTexts }
    const [first, others] = isList ? [NO_CONTENT, [own]] : [own, contents(false)]
    // Earlier releases locked only the first part, and an upgrade must not make a frozen lock stale.
    const isLockedAlone = lockedCounts.get(page.path) === countHeadings(first.sections)
    Object.assign(page, isLockedAlone ? first : join(first, others, borrowedIds))
  }
}
