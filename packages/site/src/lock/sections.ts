import { parentsOf } from '@permaslug/core/content'
import { remember } from '../collections.ts'
import type { Wish } from '../routes/wishes.ts'
import { hashesOf } from './fingerprint.ts'
import type { LockedAnchor, LockedPage } from './format.ts'
import type { Sketch } from './likeness.ts'
import { sectionsOf } from './match-pages.ts'

/** A section of the lock or of a live page, in the terms that they are compared in. */
export interface Section {
  /** The live page that it is on, or that its locked page has become. */
  wish: Wish | undefined
  /** Its place among the sections of its page. The text above the first heading is 0. */
  index: number
  depth: number
  text: string
  print: string
  /** The id that the lock has, or that the author wrote. */
  id: string | undefined
  parent: Section | undefined
  /** Only in the lock. */
  locked: { page: LockedPage; anchor: LockedAnchor } | undefined
}

function withParents(sections: Section[]): Section[] {
  // One deeper, as the text above the first heading has depth 0.
  const parents = parentsOf(sections.map(({ depth }) => ({ depth: depth + 1 })))
  for (const [index, section] of sections.entries()) {
    const parent = sections[parents[index] as number]
    section.parent = parent?.depth === 0 ? undefined : parent
  }
  return sections
}

export function lockedSections(page: LockedPage, wish: Wish | undefined): Section[] {
  return withParents(
    page.anchors.map((anchor, index) => {
      const { depth, text, print, id } = anchor
      return { wish, index, depth, text, print, id, parent: undefined, locked: { page, anchor } }
    }),
  )
}

export function liveSections(wish: Wish): Section[] {
  return withParents(
    sectionsOf(wish.page).map(({ depth, text, print }, index) => {
      const id = index === 0 ? '' : wish.page.headings[index - 1]?.explicitId
      return { wish, index, depth, text, print, id, parent: undefined, locked: undefined }
    }),
  )
}

export function sketchOf({ print }: { print: string }): Sketch {
  return hashesOf(print)
}

/** The same for `node-linker`, `nodeLinker` and `2. Node linker`. */
export function nameOf({ text }: { text: string }): string {
  const name = text
    .toLowerCase()
    .replace(/^\d+[.)] /, '')
    .replace(/[^\p{L}\p{N}\p{M}+#]/gu, '')
  return name || text
}

const names = new WeakMap<Wish, string[]>()

export function namesOn(wish: Wish): string[] {
  return remember(names, wish, () => sectionsOf(wish.page).map(nameOf))
}

/** It was gone before this build, and has been reported. */
export function wasRemoved({ locked }: Section): boolean {
  return Boolean(locked?.anchor.removed || locked?.page.removed)
}

export function* liveSketches(wishes: readonly Wish[]): Iterable<Sketch> {
  for (const { page } of wishes) for (const print of page.prints) yield sketchOf({ print })
}
