import { join } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import type { Settings } from '../config/settings.ts'
import { readTextIfExists } from '../files/read-text.ts'
import { stampOf } from '../files/stat.ts'
import { compareText } from '../lists/collections.ts'
import { conflictSides } from './conflict.ts'
import { LOCK_FILE, type Lock, NewerFormatError, parseLock } from './format.ts'
import { askLiveSite, type LiveAnswer } from './live-site.ts'
import { mergeLocks } from './merge.ts'
import { withFileNames } from './public-copy.ts'

export interface LockState {
  /** Whether the site uses a lock at all. */
  isOn: boolean
  /** What a build starts from. It is empty if there is no file and no live copy. */
  lock: Lock
  /** What the file holds, if it is there and has no conflict. */
  saved?: Lock
  /** Tells whether the file has changed since; `''` if there is none. */
  stamp: string
  /** The user asked for the file to be written, as with `permaslug lock`, so it is even with `published`. */
  isCommitted?: true
  /** What the live site said, if it was to be asked. */
  live?: LiveAnswer | undefined
}

const MAX_BYTES = 500_000_000

export function lockPath({ root }: Settings): string {
  return join(root, LOCK_FILE)
}

export function parseLockFile(text: string, mergesConflicts: boolean): Pick<LockState, 'lock' | 'saved'> {
  const sides = conflictSides(text)
  if (!sides) {
    const lock = parseLock(text)
    // No result may depend on the order of the file.
    const pages = lock.pages.toSorted((a, b) => compareText(a.path, b.path))
    return { lock: { ...lock, pages }, saved: lock }
  }
  if (mergesConflicts) return { lock: mergeLocks(parseLock(sides[0]), parseLock(sides[1])) }
  throw new PermaslugError(
    'invalid-lock',
    `${LOCK_FILE} has merge-conflict markers. Run \`permaslug lock\` to merge the two sides.`,
  )
}

export function readLock(settings: Settings, mergesConflicts = false): LockState {
  const { published, lock: wanted = published && true } = settings.options
  if (wanted === false) return { isOn: false, lock: { pages: [] }, stamp: '' }
  const file = lockPath(settings)
  try {
    const stamp = stampOf(file)
    const text = readTextIfExists(file, MAX_BYTES)
    if (text === undefined) return { isOn: wanted !== undefined, lock: { pages: [] }, stamp: '' }
    return { isOn: true, stamp, ...parseLockFile(text, mergesConflicts) }
  } catch (cause) {
    if (cause instanceof PermaslugError) throw cause
    const remedy =
      cause instanceof NewerFormatError
        ? 'Upgrade Permaslug.'
        : 'Restore it from version control; deleting it would forget every old URL.'
    throw new PermaslugError('invalid-lock', `Cannot use ${LOCK_FILE}. ${messageOf(cause)} ${remedy}`, {
      cause,
    })
  }
}

/** Reads the committed lock and asks the live site. Call `withLiveCopy` once the site's files are known. */
export async function openLock(settings: Settings, mergesConflicts = false): Promise<LockState> {
  return { ...readLock(settings, mergesConflicts), live: await askLiveSite(settings) }
}

/** Whether a lock was made from built pages alone, by `keep` or by `lock --from-built`. */
export function hasOnlyBuiltPages({ pages }: Lock): boolean {
  return pages.length > 0 && pages.every(({ file }) => file === undefined)
}

/** Whether the site's URLs were last recorded by `keep`. No other command deploys a lock of built pages alone. */
export function isWrittenByKeep({ lock, live }: LockState): boolean {
  return live?.kind === 'lock' ? hasOnlyBuiltPages(live.lock) : lock.writer === 'keep'
}

/** Merges the live site's copy into the lock. That copy has hashes in place of file names, and `files` supplies the names. */
export function withLiveCopy(state: LockState, files: Iterable<string | undefined> = []): LockState {
  if (state.live?.kind !== 'lock') return state
  const named = withFileNames(state.live.lock, [...files, ...state.lock.pages.map(({ file }) => file)])
  return { ...state, lock: mergeLocks(named, state.lock, { isOlder: true }) }
}
