import { groupBy, only } from '../lists/collections.ts'
import type { LivePage } from '../read/outline.ts'
import { byLikeHeading, byMendedTypo, byRemainingTwin, bySameHeading, byWrittenId } from './by-heading.ts'
import { byInheritedText, byMention, byTextUnderParent } from './by-inherited-text.ts'
import { byMemberName } from './by-member-name.ts'
import { byCodeName, byCompanions, byCopy, byOwnPage } from './by-namesake.ts'
import { byPlace, bySubsections, byTitle } from './by-outline.ts'
import { bySharedText } from './by-text.ts'
import type { OldPage } from './old-pages.ts'
import { Search } from './search.ts'
import type { SectionMatches } from './section-matches.ts'

/**
 * The kinds of evidence by which a section is found, the surest first. Each sees only what those before it left.
 * `npm run replay -- --without NAME` takes one out, to show what it saves.
 */
export const EVIDENCE: Map<string, (search: Search) => void> = new Map([
  ['written-id', byWrittenId],
  ['same-heading', bySameHeading],
  ['mended-typo', byMendedTypo],
  ['member-name', byMemberName],
  ['shared-text', bySharedText],
  ['like-heading', byLikeHeading],
  ['companions', byCompanions],
  ['title', byTitle],
  ['inherited-text', byInheritedText],
  ['text-under-parent', byTextUnderParent],
  ['place', byPlace],
  ['copy', byCopy],
  ['own-page', byOwnPage],
  ['code-name', byCodeName],
  ['mention', byMention],
  ['subsections', bySubsections],
  ['remaining-twin', byRemainingTwin],
])

/** For a lost section with no other suggestion, the one new section that stands just where it stood. */
function suggestReplacements(search: Search): void {
  const { hints } = search.matches
  const replaced = groupBy(search.newlyLost(), (lost) => only(search.surroundings.freshInPlace(lost)))
  for (const [live, sections] of replaced) {
    const anchor = only(sections)?.old?.anchor
    if (anchor && !hints.has(anchor)) hints.set(anchor, live)
  }
}

/** Finds each old section among the live ones. `pageMatches` says which old page each live one is. */
export function matchSections(
  oldPages: readonly OldPage[],
  pages: readonly LivePage[],
  pageMatches: ReadonlyMap<LivePage, OldPage>,
): SectionMatches {
  const search = new Search(oldPages, pages, pageMatches)
  for (const find of EVIDENCE.values()) if (search.lost.size > 0) find(search)
  suggestReplacements(search)
  return search.matches
}
