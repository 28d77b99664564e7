// The site as it is now, for the commands that work on the lock alone where there is no content folder.
import type { Settings } from '../../config/settings.ts'
import { statOf } from '../../files/stat.ts'
import type { Lock } from '../../lock/format.ts'
import { type LockState, openLock, withLiveCopy } from '../../lock/lock-file.ts'
import type { Plan } from '../../place/plan.ts'
import { planContent } from '../../place/plan-content.ts'
import { livePagesOf, planFinished } from '../../place/plan-finished.ts'
import { throwOnErrors } from '../../problems/problems.ts'
import { PageStore } from '../../read/markdown/page-store.ts'

export interface CurrentSite {
  state: LockState
  /** Plans the site from its content. If the lock is made from built pages, the lock's own pages stand in. */
  planFrom(lock: Lock): Plan
  hasContent: boolean
}

/** `earlier` is an older lock of the site. If there is no lock now, it shows whether locks are made from content. */
export async function openCurrentSite(settings: Settings, earlier?: Lock): Promise<CurrentSite> {
  const opened = await openLock(settings)
  const { live } = opened
  const entries = [opened.lock, earlier, live?.kind === 'lock' ? live.lock : undefined].flatMap(
    (lock) => lock?.pages ?? [],
  )
  // A framework that has pages of its own makes the lock from its build.
  const hasContent =
    settings.host.hasPath === undefined &&
    settings.folders.every(({ dir }) => statOf(dir)?.isDirectory()) &&
    (entries.length === 0 || entries.some(({ file, removed }) => file !== undefined && !removed))
  if (!hasContent) {
    const state = withLiveCopy(opened)
    return { state, hasContent, planFrom: (lock) => planFinished(livePagesOf(lock), lock) }
  }
  const { pages, problems } = (await PageStore.read(settings, true)).content()
  throwOnErrors([...problems, ...pages.flatMap((page) => page.problems)])
  const state = withLiveCopy(
    opened,
    pages.map(({ key }) => key),
  )
  return { state, hasContent, planFrom: (lock) => planContent(pages, lock, settings) }
}
