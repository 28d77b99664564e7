import type { Settings } from '../config/settings.ts'
import { LOCK_FILE, pathsOf } from '../lock/format.ts'
import type { LockState } from '../lock/lock-file.ts'
import type { Plan } from '../place/plan.ts'
import { type Problem, warning } from '../problems/problems.ts'
import { pathKey, splitAnchor } from '../urls/paths.ts'
import { reportLosses } from './losses.ts'
import { reportStaleLock } from './stale-lock.ts'

/** What updates the lock, by what the pages were read from. */
const REMEDIES = {
  content: 'Run `permaslug lock`',
  built: 'Run `permaslug keep`',
  framework: 'Build with `lock: true`',
}
const PLACE = { file: LOCK_FILE }

/** Warns where the live site's copy may be missing or old. A mistyped URL looks the same as a first deploy. */
function reportLiveSite({ live }: LockState): Problem[] {
  if (live?.kind === 'first-deploy') {
    const message = `There is no lock at ${live.url} (404), so this counts as the first deploy. If it is not, correct the option \`published\` before you deploy.`
    return [warning('first-deploy', PLACE, message)]
  }
  if (live?.kind === 'lock' && live.cachedFor !== undefined) {
    const message = `A cache answered for ${live.url} with a copy that is ${live.cachedFor} seconds old. If you have deployed since then, this build forgets the URLs of that deploy. Serve the file with \`Cache-Control: no-store\`, or clear it from the cache after each deploy, and build again.`
    return [warning('cached-lock', PLACE, message)]
  }
  if (live?.kind !== 'offline') return []
  const message = `This is an offline build: ${live.url} was not read. Deploying it forgets the old URLs that only the live site has.`
  return [warning('offline-build', PLACE, message)]
}

/** Reports each forward whose target does not exist, unless that target has been reported as removed. */
function reportUnmetForwards({ unmet, lock }: Plan): Problem[] {
  const wasPublished = (url: string) => {
    const [path, id] = splitAnchor(url)
    const page = lock.pages.find((each) => pathsOf(each).map(pathKey).includes(pathKey(path)))
    return page?.removed || page?.anchors.some((anchor) => anchor.id === id)
  }
  return unmet.flatMap(({ from, to = '' }) => {
    const message = `\`${from}\` is forwarded to \`${to}\`, which the site does not have. Run \`permaslug forward\` again, or \`permaslug forget\`.`
    return wasPublished(to) ? [] : warning('invalid-redirect', PLACE, message)
  })
}

/** The problems that come from comparing a site with its lock. `source` says what the pages were read from. */
export function reportLock(
  plan: Plan,
  state: LockState,
  settings: Settings,
  source: keyof typeof REMEDIES,
): Problem[] {
  const isFrozen = settings.options.lock === 'frozen' && !settings.host.isDev
  return [
    ...reportLiveSite(state),
    ...reportLosses(plan, source === 'content' ? settings.root : undefined),
    ...reportUnmetForwards(plan),
    ...(isFrozen ? reportStaleLock(plan, state, settings, REMEDIES[source]) : []),
  ]
}
