import type { SiteOptions } from './options.ts'
import type { Host } from './settings.ts'

/** From the project root. Astro's own generated files are there too, and are not committed. */
export const HOST_RECORD = '.astro/permaslug.json'

/** What the Astro integration has worked out, so that the command agrees with the build. Each run writes it anew. */
export interface HostRecord {
  version: 1
  /** Options below the config file's. */
  defaults: SiteOptions
  /** Options above them. */
  inline: SiteOptions
  /** The inline options that JSON cannot hold. */
  unrecorded: string[]
  host: Pick<Host, 'publicDirs' | 'servedAt' | 'translations' | 'allowsLateFrontmatter'>
  /** The files in content folders that no collection loads, from the project root. */
  leftOut: string[]
  /** Astro's other pages: whole paths, and the sources of patterns for paths below its base. */
  otherPaths: string[]
  otherPatterns: string[]
}
