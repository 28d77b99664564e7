import { resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { loadConfig, mergeOptions, type SiteOptions } from '@permaslug/site/config'
import { type Host, hostOfRecord, isInside } from '@permaslug/site/host'
import { given } from '../flags/flags.ts'
import { headingFlags, linkFlags, lockFlags, type SiteFlags, siteOptionFlags } from '../flags/site.ts'
import { printWarning } from '../terminal/messages.ts'
import { readRecord, SYNC_FIRST, usesIntegration } from './astro.ts'
import { mergeSlugRule } from './slug-rule.ts'

/** The content folders to read for `dir`. Configured folders inside it are used as they are, to keep their base. */
function contentIn(dir: string, root: string, { content }: SiteOptions): SiteOptions['content'] {
  const known = (Array.isArray(content) ? content : []).filter(
    (each) => typeof each !== 'string' && isInside(resolve(root, dir), resolve(root, each.dir)),
  )
  return known.length > 0 ? known : dir
}

interface LoadedOptions {
  options: SiteOptions
  host: Host | undefined
  /** True in an Astro project whose URLs are known only after a build. */
  isOnlyBuilt: boolean
}

/** Merges Astro's options, the config file and the flags. The result has `config: false`, as the file is read. */
export async function loadSiteOptions(dir: string | undefined, flags: SiteFlags): Promise<LoadedOptions> {
  const { root = '.' } = flags
  const isAstro = flags.config !== false && usesIntegration(root)
  const record = isAstro ? readRecord(root) : undefined
  const config = await loadConfig({ root, config: flags.config ?? record?.inline.config })
  const known = mergeOptions(record?.defaults ?? {}, config.options, record?.inline ?? {})
  const isOnlyBuilt = record !== undefined && (dir ?? known.content) === undefined
  if (isAstro && !record) {
    if ((dir ?? known.content) === undefined) throw new PermaslugError('missing-content', SYNC_FIRST)
    printWarning(SYNC_FIRST)
  }
  const options = mergeOptions(known, given(flags, [...siteOptionFlags(), ...linkFlags(), ...lockFlags()]), {
    root: flags.root,
    config: false,
    content: dir !== undefined && record ? contentIn(dir, root, known) : isOnlyBuilt ? [] : dir,
    slug: mergeSlugRule(known.slug, flags),
    headings: given(flags, headingFlags()),
    dictionaries: flags.dictionaries,
  })
  return { options, host: record && hostOfRecord(record, root), isOnlyBuilt }
}
