import { parentsOf } from '@permaslug/core/content'
import { remember } from '../lists/collections.ts'
import { hashesOf, PRINT_SIZE } from '../read/fingerprint.ts'
import { isEntry, type LivePage, type Section } from '../read/outline.ts'
import { memberNameOf, nameOf } from './names.ts'
import type { OldPage, OldSection } from './old-pages.ts'
import { compare, type Similarity, type Sketch } from './similarity.ts'

/** A section of an old or a live page, with its place there. */
export interface PlacedSection extends Section {
  /** The live page that it is on, or that its old page has become. */
  page: LivePage | undefined
  /** Its place among the sections of its page. The text above the first heading is 0. */
  index: number
  parent: PlacedSection | undefined
  /** It describes a member of an API. Many classes have a member of the same name, with the same signature. */
  isMember: boolean
  /** Only on an old page. */
  old: { page: OldPage; anchor: OldSection } | undefined
}

/** `Equals(Object)` or `fn clone(&self)`, but not `reply.send(data)`, which says whose member it is. */
const SIGNATURE = /^(?:.*\bfn \w+[<(]|(?:~?\w+(?:<[^(]*>)?|operator[^(]+)\(.*\)(?: const| \[[\d/]+\])?$)/

const looksLikeMember = (section: Section) => isEntry(section) || SIGNATURE.test(section.text)

function place(sections: readonly Section[], page: LivePage | undefined, old?: OldPage): PlacedSection[] {
  // One deeper, as the text above the first heading has depth 0.
  const parents = parentsOf(sections.map(({ depth }) => ({ depth: depth + 1 })))
  // On a page that is mostly members, the other headings name fields and types.
  const isReference = sections.filter(looksLikeMember).length * 2 > sections.length
  const placed = sections.map((section, index): PlacedSection => {
    const { id, depth, text, print } = section
    const isMember = depth > 1 && (isReference || looksLikeMember(section))
    const anchor = old?.anchors[index]
    return {
      id,
      depth,
      text,
      print,
      page,
      index,
      parent: undefined,
      isMember,
      old: old && anchor && { page: old, anchor },
    }
  })
  for (const section of placed) {
    const above = placed[parents[section.index] as number]
    if (above?.depth !== 0) section.parent = above
  }
  return placed
}

export function oldSections(old: OldPage, page: LivePage | undefined): PlacedSection[] {
  return place(old.anchors, page, old)
}

export function liveSections(page: LivePage): PlacedSection[] {
  return place(page.sections, page)
}

export function sketchOf({ print }: { print: string }): Sketch {
  return hashesOf(print)
}

/** `isStock` picks the hashes that are left out. */
export function compareSections(
  before: { print: string },
  now: { print: string },
  isStock?: (hash: number) => boolean,
): Similarity {
  return compare(sketchOf(before), sketchOf(now), PRINT_SIZE, isStock)
}

/** Its text is a sentence or two at most: too few words to fill a fingerprint. */
export function isShort(section: { print: string }): boolean {
  return sketchOf(section).length < PRINT_SIZE
}

/** One string for each page, which takes a fraction of the memory of a list. */
const names = new WeakMap<LivePage, string>()

/** The name of each section of a page. */
export function namesOn(page: LivePage): string[] {
  return remember(names, page, () => page.sections.map(nameOf).join('\0')).split('\0')
}

/** Its name without a member's type, parameters and value, which may change when it moves. */
export function bareNameOf(section: PlacedSection): string {
  return nameOf(
    section.isMember && /[(=]/.test(section.text) ? { text: `${memberNameOf(section)}(` } : section,
  )
}

/** It was gone before this build, and has been reported. */
export function wasRemoved({ old }: PlacedSection): boolean {
  return Boolean(old?.anchor.removed || old?.page.removed)
}

/** The sections of the site as it was last published. */
export function* oldSketches(pages: readonly OldPage[]): Iterable<Sketch> {
  for (const page of pages) {
    for (const anchor of page.removed ? [] : page.anchors) if (!anchor.removed) yield sketchOf(anchor)
  }
}

/** The top of a page, or a first heading that names the whole page. */
export function isTitle({ index, depth }: PlacedSection): boolean {
  return index === 0 || (index === 1 && depth === 1)
}
