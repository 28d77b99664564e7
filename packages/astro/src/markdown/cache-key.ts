import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { statOf, writeText } from '@permaslug/site/host'
import { digestOf, outlineDigest } from '../digests.ts'
import type { Session } from '../session.ts'

const markFile = ({ config }: Session) => fileURLToPath(new URL('permaslug-mark', config.cacheDir))

/** Our `glob` keys each of its entries; any other loader knows an entry by its text alone. */
export function hasOtherLoaders({ survey }: Session): boolean {
  return survey.collections.some(({ namer }) => namer !== 'glob')
}

/** Astro drops its rendered entries when its config changes, so this goes into the config. */
export function cacheKey(session: Session): string {
  const { site } = session
  const file = markFile(session)
  return digestOf(
    hasOtherLoaders(session) ? outlineDigest(site) : site.settings.options,
    statOf(file) && readFileSync(file, 'utf8'),
  )
}

/** Makes Astro's next run render every entry again. */
export function spoilCache(session: Session): void {
  writeText(markFile(session), randomUUID(), { fsync: false })
}
