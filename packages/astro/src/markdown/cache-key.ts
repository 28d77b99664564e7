import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { writeText } from '@permaslug/site'
import { statOf } from '@permaslug/site/host'
import { digestOf, outlineDigest } from '../digests.ts'
import type { Session } from '../session.ts'

const markFile = ({ config }: Session) => fileURLToPath(new URL('permaslug-reloaded', config.cacheDir))

/** Our `glob` keys each of its entries; any other loader knows an entry by its text alone. */
function hasOtherLoaders({ survey }: Session): boolean {
  return survey.collections.some(({ namer }) => namer !== 'glob')
}

/** Astro drops its rendered entries when its config changes, so this goes into the config. */
export function cacheKey(session: Session): string {
  if (!hasOtherLoaders(session)) return digestOf({ ...session.site.settings.options, content: [] })
  const file = markFile(session)
  return digestOf(
    outlineDigest(session.site),
    session.isDev && statOf(file) ? readFileSync(file, 'utf8') : '',
  )
}

/** What a dev server has cached no longer fits the key it started with, even if the edit is undone later. */
export function noteReload(session: Session): void {
  if (hasOtherLoaders(session)) writeText(markFile(session), randomUUID(), { fsync: false })
}
