// An Astro site whose collections keep Astro's loader has no folder that the command can read.
import { PermaslugError } from '@permaslug/core'
import type { SiteOptions } from '@permaslug/site'
import { type Host, readLock, resolveSettings } from '@permaslug/site/host'
import { printWarning } from '../terminal/messages.ts'

export const ONLY_BUILT = "Only Astro's build knows this site's pages."

/** `--frozen` cannot be checked without a build. Fails if the lock has built pages, and otherwise only warns. */
export async function reportUnfrozen(options: SiteOptions, host: Host | undefined): Promise<void> {
  const { lock } = readLock(await resolveSettings({ ...options, lock: 'frozen' }, host))
  const message = `${ONLY_BUILT} To check the lock, build with \`lock: 'frozen'\`.`
  if (lock.pages.some(({ built }) => built)) throw new PermaslugError('missing-content', message)
  printWarning(message)
}
