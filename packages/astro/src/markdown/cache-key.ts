import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { isMdx, statOf, writeText } from '@permaslug/site/host'
import { digestOf, outlineDigest } from '../digests.ts'
import { loads } from '../discovery/content-map.ts'
import type { Session } from '../session.ts'

const NAMES_MARKDOWN = /\.(?:mdx?|markdown)\b/i

const markFile = ({ config }: Session) => fileURLToPath(new URL('permaslug-mark', config.cacheDir))

/** Our `glob` keys each of its entries; any other loader knows an entry by its text alone. */
export function hasOtherLoaders({ contentMap }: Session): boolean {
  return contentMap.collections.some(({ namer }) => namer !== 'glob')
}

/** Whether Astro may keep a file's HTML by its text alone, although it depends on other pages. */
function isKeptBlindly({ site, contentMap, routes }: Session, file: string, source: string): boolean {
  if (isMdx(file) || routes.isAffectedBy(file)) return false
  if (contentMap.collections.some((each) => each.matches && loads(each, file))) return false
  return site.page(file) !== undefined || NAMES_MARKDOWN.test(source)
}

/** Makes Astro's next run render every entry again. */
export function spoilCache(session: Session): void {
  writeText(markFile(session), randomUUID(), { fsync: false })
}

export interface CacheKey {
  /** Astro drops its rendered entries when its config changes, so this goes into the config. */
  value: string
  /** The key is made before the content config runs. This spoils the cache if it does not cover a rendered file. */
  check(file: string, source: string): void
}

export function createCacheKey(session: Session): CacheKey {
  const file = markFile(session)
  const mark = statOf(file) && readFileSync(file, 'utf8')
  // A mark may stand for a loader that the text of the content config does not show.
  const outline = mark || hasOtherLoaders(session) ? outlineDigest(session.site) : undefined
  let isSpoiled = false
  return {
    value: digestOf(outline ?? session.site.settings.options, mark),
    check(rendered, source) {
      if (isSpoiled || !isKeptBlindly(session, rendered, source)) return
      isSpoiled = outline !== outlineDigest(session.site)
      if (isSpoiled) spoilCache(session)
    },
  }
}
