// Why an old URL leads where it does, in words for a reviewer.

import type { LockedAnchor, LockedPage } from '../lock/format.ts'
import { comparePages } from '../match/match-pages.ts'
import { nameOf } from '../match/names.ts'
import { compareSections } from '../match/sections.ts'
import { type Similarity, sharesSome } from '../match/similarity.ts'

function textEvidence({ overlap, kept }: Similarity): string[] {
  if (overlap === 1) return ['same text']
  return kept > 0 ? [`${Math.max(10, Math.round(kept * 10) * 10)}% of its text`] : []
}

const sectionsOf = ({ anchors }: LockedPage) => anchors.filter(({ removed }) => !removed)

/** Whether two entries at one path are evidently one page, at two times. */
export function isSamePage(before: LockedPage, now: LockedPage): boolean {
  if (before.file !== undefined && now.file !== undefined && before.file !== now.file) return false
  return sharesSome(comparePages(sectionsOf(now), sectionsOf(before)))
}

export function pageEvidence(before: LockedPage, now: LockedPage): string {
  if (before.bytes !== undefined)
    return before.bytes === now.bytes ? 'same bytes' : 'it took the place of this file'
  const title = before.anchors[0]?.text
  const signs = [
    ...(before.file !== undefined && before.file === now.file ? ['same file'] : []),
    ...(title && title === now.anchors[0]?.text ? ['same title'] : []),
    ...textEvidence(comparePages(sectionsOf(before), sectionsOf(now))),
  ]
  return signs.join(', ') || 'its sections went there'
}

export function sectionEvidence(before: LockedAnchor, now: LockedAnchor): string {
  const signs = [
    ...(nameOf(before) === nameOf(now) ? ['same heading'] : []),
    ...textEvidence(compareSections(before, now)),
  ]
  return signs.join(', ') || 'its place, or part of its text'
}
