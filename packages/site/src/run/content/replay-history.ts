import type { Settings } from '../../config/settings.ts'
import { remember } from '../../lists/collections.ts'
import { isSameEntry, type Lock } from '../../lock/format.ts'
import { type SeedRule, seedLock } from '../../lock/seed.ts'
import { nextLock } from '../../place/next-lock.ts'
import { planContent } from '../../place/plan-content.ts'
import { livePagesOf, planFinished } from '../../place/plan-finished.ts'
import type { Problem } from '../../problems/problems.ts'
import { readHistory } from '../../read/git/history.ts'
import type { Page } from '../../read/markdown/page.ts'
import type { FinishedPage } from '../../read/outline.ts'

export interface Replay {
  /** The lock that the site would have if it had been kept all along. */
  lock: Lock
  commits: number
  /** Versions of files that could not be read. */
  skipped: number
  problems: Problem[]
}

/** Reuses the object of each entry that has not changed, because results are cached by that object. */
function reusingEntries(before: Lock, next: Lock): Lock {
  const known = new Map(before.pages.map((page) => [page.path, page]))
  const pages = next.pages.map((page) => {
    const entry = known.get(page.path)
    return entry && isSameEntry(entry, page) ? entry : page
  })
  return { pages }
}

/** Publishes each commit in turn, and then `current`. With `from`, the commits have the URLs of that rule. */
export async function replayHistory(
  current: readonly Page[],
  settings: Settings,
  from: SeedRule | undefined,
  onProgress?: (done: number, total: number) => void,
): Promise<Replay> {
  const replay: Replay = { lock: { pages: [] }, commits: 0, skipped: 0, problems: [] }
  const seeds = new WeakMap<Page, FinishedPage[]>()
  const publish = (pages: readonly Page[], rule: SeedRule | undefined) => {
    const seeded =
      rule &&
      pages.flatMap((page) => remember(seeds, page, () => livePagesOf(seedLock([page], rule, settings))))
    const plan = seeded ? planFinished(seeded, replay.lock) : planContent(pages, replay.lock, settings)
    replay.lock = reusingEntries(replay.lock, nextLock(plan))
  }

  // When several commits in a row only edit text, it is enough to publish the last of them.
  let edited: readonly Page[] | undefined
  for await (const { pages, mayChangeUrls, done, total, skipped } of readHistory(settings, (problem) =>
    replay.problems.push(problem),
  )) {
    if (mayChangeUrls && edited) publish(edited, from)
    if (mayChangeUrls) publish(pages, from)
    edited = mayChangeUrls ? undefined : pages
    Object.assign(replay, { commits: done, skipped })
    onProgress?.(done, total)
  }
  if (edited) publish(edited, from)
  if (from) publish(current, from)
  publish(current, undefined)
  return replay
}
