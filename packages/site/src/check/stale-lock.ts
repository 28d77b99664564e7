import { firstDifference, LOCK_FILE } from '../lock/format.ts'
import type { LockState } from '../lock/lock-file.ts'
import { nextLock } from '../place/next-lock.ts'
import type { Plan } from '../place/plan.ts'
import { error, type Problem } from '../problems.ts'

export function reportStaleLock(plan: Plan, { stamp }: LockState): Problem[] {
  const changed = firstDifference(plan.lock, nextLock(plan))
  if (!changed && stamp !== '') return []
  const fault = stamp === '' ? 'there is no lock' : `the URLs of \`${changed?.file}\` have changed`
  return [
    error(
      'stale-lock',
      { file: LOCK_FILE },
      `The lock is frozen, but ${fault}. Run \`permaslug lock\` and commit the file.`,
    ),
  ]
}
