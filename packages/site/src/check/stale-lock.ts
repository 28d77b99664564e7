import type { Settings } from '../config/settings.ts'
import {
  hasEntries,
  isFile,
  LOCK_FILE,
  type Lock,
  type LockedAnchor,
  type LockedPage,
  withoutFiles,
} from '../lock/format.ts'
import type { LockState } from '../lock/lock-file.ts'
import { nextLock } from '../place/next-lock.ts'
import type { Plan } from '../place/plan.ts'
import { error, type Problem } from '../problems/problems.ts'
import { isEntry } from '../read/outline.ts'
import { splitAnchor } from '../urls/paths.ts'

/**
 * Text whose slug was wrong when locks had format 1, and has been corrected: `Q&A`, a Japanese counter, an attribute
 * list. The old URL still leads there, and an upgrade must not fail a frozen lock.
 */
const CORRECTED = /[&＆{]|[\d０-９]\s*\p{Script=Han}/u
const NUMBER = /\/[\d.]+\/?$/

const live = <Item extends { removed?: true | undefined }>(items: readonly Item[]) =>
  items.filter(({ removed }) => !removed)

function hasSameAnchors(
  before: LockedPage,
  now: LockedPage,
  isExcused: (before: LockedAnchor, now?: LockedAnchor) => boolean,
): boolean {
  const [was, is] = [live(before.anchors), live(now.anchors)]
  const ids = new Set(is.map(({ id }) => id))
  return was.length === is.length && was.every((anchor, i) => ids.has(anchor.id) || isExcused(anchor, is[i]))
}

/** Anchors that a page has gained with no change to a heading: hand-written ones, and those of `aliases`. */
function hasNewAliases(before: LockedPage, now: LockedPage, { corrections = [] }: Lock): boolean {
  const known = new Set([
    ...before.anchors.flatMap(({ id, was = [] }) => [id, ...was.map((url) => splitAnchor(url)[1])]),
    ...corrections.map(({ from }) => splitAnchor(from)[1]),
  ])
  return now.anchors.some(({ was = [] }) =>
    was.some((url) => url.startsWith('#') && !known.has(url.slice(1))),
  )
}

/** The first page whose live URLs the lock does not have. What is guessed for old ones does not count. */
function firstStalePage(lock: Lock, next: Lock, { options: { slug } }: Settings): LockedPage | undefined {
  const isFirstFormat = lock.version === 1
  const hasCorrectedRule = slug === 'github' || (typeof slug === 'object' && slug.replacements !== undefined)
  const isCorrected = (text: string) => isFirstFormat && (hasCorrectedRule || CORRECTED.test(text))
  const isExcused = (was: LockedAnchor, is?: LockedAnchor) =>
    is !== undefined &&
    was.text.startsWith(is.text) &&
    (was.text === is.text || was.text.endsWith('}')) &&
    isCorrected(was.text)

  const stored = new Set(live(lock.pages))
  const byPath = new Map([...stored].map((page) => [page.path, page]))
  const byFile = new Map([...stored].map((page) => [page.file, page]))
  for (const page of live(next.pages)) {
    const mayHaveMoved =
      page.file !== undefined && (isCorrected(page.file) || (isFirstFormat && NUMBER.test(page.path)))
    const before = byPath.get(page.path) ?? (mayHaveMoved ? byFile.get(page.file) : undefined)
    if (!before || !stored.delete(before) || !hasSameAnchors(before, page, isExcused)) return page
    if (!isFirstFormat && hasNewAliases(before, page, lock)) return page
  }
  return [...stored][0]
}

function withoutEntries(lock: Lock): Lock {
  const pages = lock.pages.map((page) => ({
    ...page,
    anchors: page.anchors.filter((each) => !isEntry(each)),
  }))
  return { ...lock, pages }
}

/** `remedy` is what updates the lock. */
export function reportStaleLock(plan: Plan, state: LockState, settings: Settings, remedy: string): Problem[] {
  // A lock of an earlier release has no entries and no files, and an upgrade must not make it stale.
  const next = hasEntries(state.lock) ? nextLock(plan) : withoutEntries(nextLock(plan))
  const changed = firstStalePage(
    state.lock,
    state.lock.pages.some(isFile) ? next : withoutFiles(next),
    settings,
  )
  const isMissing = state.stamp === '' && state.live?.kind !== 'lock'
  if (!changed && !isMissing) return []
  const fault = isMissing
    ? 'there is no lock'
    : `the URLs of \`${changed?.file ?? changed?.path}\` have changed`
  return [
    error(
      'stale-lock',
      { file: LOCK_FILE },
      `The lock is frozen, but ${fault}. ${remedy} and commit the file.`,
    ),
  ]
}
