import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import { changesOf } from '../../check/guesses.ts'
import type { UrlChange } from '../../check/url-changes.ts'
import type { SiteOptions } from '../../config/options.ts'
import { type Host, resolveSettings } from '../../config/settings.ts'
import { decodeText } from '../../files/read-text.ts'
import { LOCK_FILE, type Lock } from '../../lock/format.ts'
import { parseLockFile, withLiveCopy } from '../../lock/lock-file.ts'
import { throwOnErrors } from '../../problems/problems.ts'
import { git, tryGit } from '../../read/git/git.ts'
import { planBuilt } from '../built/plan-built.ts'
import { openCurrentSite } from './current-plan.ts'

function lockAt(root: string, ref: string): Lock | undefined {
  git(root, ['rev-parse', '--git-dir'])
  const commit = tryGit(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`])
  if ('fault' in commit) {
    const message = `Git knows no commit \`${ref}\`. Check the name; in a shallow clone, fetch it first.`
    throw new PermaslugError('git-failed', message)
  }
  const id = commit.output.toString().trim()
  if (git(root, ['ls-tree', id, '--', LOCK_FILE]).length === 0) return undefined
  const bytes = git(root, ['cat-file', 'blob', `${id}:./${LOCK_FILE}`])
  try {
    return parseLockFile(decodeText(bytes, Infinity), true).lock
  } catch (cause) {
    throw new PermaslugError(
      'invalid-lock',
      `Cannot use ${LOCK_FILE} at \`${ref}\`. ${messageOf(cause)} Name another commit.`,
      { cause },
    )
  }
}

/**
 * What has become of each URL that the lock had at a commit, or that the live site has. The site is read from
 * the folder `built`, else from its content, else from the lock. `hadLock` says that there was anything to compare with.
 */
export async function diffLock(
  ref: string,
  options: SiteOptions = {},
  built?: string,
  host?: Host,
): Promise<{ changes: UrlChange[]; hadLock: boolean }> {
  const settings = await resolveSettings({ ...options, lock: true }, host)
  const earlier = lockAt(settings.root, ref)
  const read = async () => {
    if (built !== undefined) {
      const { site, keeper } = await planBuilt(built, settings, {})
      throwOnErrors(site.problems)
      return keeper
    }
    const { state, planFrom } = await openCurrentSite(settings, earlier)
    return { state, plan: planFrom(state.lock) }
  }
  const { state, plan } = await read()
  throwOnErrors(plan.problems)
  const files = plan.published.map(({ file }) => file)
  const before = withLiveCopy({ ...state, lock: earlier ?? { pages: [] } }, files).lock
  return { changes: changesOf(plan, before), hadLock: earlier !== undefined || state.live?.kind === 'lock' }
}
