import { join } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import type { Settings } from '../config/settings.ts'
import { readTextIfExists } from '../files/read-text.ts'
import { stampOf } from '../files/stat.ts'
import { LOCK_FILE, type Lock, NewerFormatError, parseLock } from './format.ts'
import { conflictSides, mergeLocks } from './merge.ts'

export interface LockState {
  /** Whether the site uses a lock at all. */
  isOn: boolean
  /** Empty if there is no file. */
  lock: Lock
  /** What the file holds, if it is there and has no conflict. */
  saved?: Lock
  /** Tells whether the file has changed since; `''` if there is none. */
  stamp: string
}

const MAX_BYTES = 500_000_000

export function lockPath({ root }: Settings): string {
  return join(root, LOCK_FILE)
}

function parse(text: string, mergesConflicts: boolean): Pick<LockState, 'lock' | 'saved'> {
  const sides = conflictSides(text)
  if (!sides) {
    const lock = parseLock(text)
    return { lock, saved: lock }
  }
  if (mergesConflicts) return { lock: mergeLocks(parseLock(sides[0]), parseLock(sides[1])) }
  throw new PermaslugError(
    'invalid-lock',
    `${LOCK_FILE} has merge-conflict markers. Run \`permaslug lock\` to merge the two sides.`,
  )
}

export function readLock(settings: Settings, mergesConflicts = false): LockState {
  const { lock: wanted } = settings.options
  if (wanted === false) return { isOn: false, lock: { pages: [] }, stamp: '' }
  const file = lockPath(settings)
  try {
    const stamp = stampOf(file)
    const text = readTextIfExists(file, MAX_BYTES)
    if (text === undefined) return { isOn: wanted !== undefined, lock: { pages: [] }, stamp: '' }
    return { isOn: true, stamp, ...parse(text, mergesConflicts) }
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
