import type { Settings } from '../config/settings.ts'
import { stampOf } from '../files/stat.ts'
import { writeParts } from '../files/write-text.ts'
import { formatLock, isSameLock, type Lock, lockParts } from '../lock/format.ts'
import { type LockState, lockPath, readLock } from '../lock/lock-file.ts'
import { publicCopy, withoutPages } from '../lock/public-copy.ts'
import { nextLock } from '../place/next-lock.ts'
import type { Plan } from '../place/plan.ts'
import { quietLock } from '../place/quiet-lock.ts'

/** Writes the committed lock, as close to what the file holds as it can. Says whether the file changed. */
export function writeLock(settings: Settings, { saved }: LockState, next: Lock): boolean {
  const quiet = quietLock(saved, next)
  if (saved && isSameLock(saved, quiet)) return false
  writeParts(lockPath(settings), lockParts(quiet))
  return true
}

/**
 * Records a build as published, unless the lock is off or frozen. With `published` it writes nothing: a build is
 * published when it is deployed, and takes its own copy along. `planFrom` makes the build's plan from a lock.
 */
export function saveLock(
  settings: Settings,
  opened: LockState,
  planFrom: (lock: Lock) => Plan,
  writer?: Lock['writer'],
): boolean {
  const { lock, published } = settings.options
  if (!opened.isOn || lock === 'frozen' || (published !== undefined && !opened.isCommitted)) return false
  // Another build may have published since this one read the lock.
  const state = stampOf(lockPath(settings)) === opened.stamp ? opened : readLock(settings)
  return writeLock(settings, state, { ...nextLock(planFrom(state.lock)), writer })
}

/** The copy of the lock that goes into a build's output, if the site has `published`. It leaves out the `unlisted` paths. */
export function publicLockOf(
  { live }: LockState,
  plan: Plan,
  unlisted: readonly string[] = [],
): Buffer | undefined {
  if (!live) return undefined
  const lock = nextLock(plan)
  return formatLock(publicCopy(unlisted.length === 0 ? lock : withoutPages(lock, unlisted)))
}
