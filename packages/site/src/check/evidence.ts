// Why an old URL leads where it does, in words for a reviewer.

import type { LockedAnchor, LockedPage } from '../lock/format.ts'
import { sketchOfSections } from '../match/match-pages.ts'
import { nameOf } from '../match/names.ts'
import { sketchOf } from '../match/sections.ts'
import { compare, type Similarity } from '../match/similarity.ts'
import { PAGE } from '../match/thresholds.ts'
import { PRINT_SIZE } from '../read/fingerprint.ts'

function textEvidence({ overlap, kept }: Similarity): string[] {
  if (overlap === 1) return ['same text']
  return kept > 0 ? [`${Math.max(10, Math.round(kept * 10) * 10)}% of its text`] : []
}

function comparePages(before: LockedPage, now: LockedPage): Similarity {
  const sketch = ({ anchors }: LockedPage) => sketchOfSections(anchors.filter(({ removed }) => !removed))
  return compare(sketch(before), sketch(now), PAGE.sketchSize)
}

/** Whether two entries at one path are evidently one page, at two times. */
export function isSamePage(before: LockedPage, now: LockedPage): boolean {
  if (before.file !== undefined && now.file !== undefined && before.file !== now.file) return false
  const { overlap, kept } = comparePages(now, before)
  return overlap >= PAGE.edited || kept >= PAGE.withName.kept
}

export function pageEvidence(before: LockedPage, now: LockedPage): string {
  const title = before.anchors[0]?.text
  const signs = [
    ...(before.file !== undefined && before.file === now.file ? ['same file'] : []),
    ...(title && title === now.anchors[0]?.text ? ['same title'] : []),
    ...textEvidence(comparePages(before, now)),
  ]
  return signs.join(', ') || 'its sections went there'
}

export function sectionEvidence(before: LockedAnchor, now: LockedAnchor): string {
  const signs = [
    ...(nameOf(before) === nameOf(now) ? ['same heading'] : []),
    ...textEvidence(compare(sketchOf(before), sketchOf(now), PRINT_SIZE)),
  ]
  return signs.join(', ') || 'its place, or part of its text'
}
