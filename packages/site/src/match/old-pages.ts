import type { LivePage, Section } from '../read/outline.ts'

export interface OldSection extends Section {
  id: string
  /** It was gone before this build. */
  removed?: true | undefined
}

/** A page as it was published. The lock's entries have this shape. */
export interface OldPage {
  path: string
  file?: string | undefined
  removed?: true | undefined
  anchors: readonly OldSection[]
}

const unchanged = new WeakMap<LivePage, OldPage>()

/** Whether a page has the very sections that it had. Most do, and they skip all matching. */
export function isUnchanged(old: OldPage, page: LivePage): boolean {
  if (unchanged.get(page) === old) return true
  const before = old.anchors.filter(({ removed }) => !removed)
  const now = page.sections
  const isSame =
    before.length === now.length &&
    before.every(({ text, print }, i) => text === now[i]?.text && print === now[i]?.print)
  if (isSame) unchanged.set(page, old)
  return isSame
}
