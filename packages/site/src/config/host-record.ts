import { isInside, projectPath } from '../files/names.ts'
import { fileMatcher } from './globs.ts'
import type { SiteOptions } from './options.ts'
import type { Host } from './settings.ts'

/** From the project root. Astro's own generated files are there too, and are not committed. */
export const HOST_RECORD = '.astro/permaslug.json'

/** The folder of a collection whose entries we name. */
export interface LoadedFolder {
  dir: string
  /** The files in it that it loads, where that is known. */
  globs?: readonly string[] | undefined
}

/** Tells the site which files a framework's collections load. The framework names all other files itself. */
export function hostOfCollections(
  collections: readonly LoadedFolder[],
): Pick<Host, 'includes' | 'isNamedByHost'> {
  const loaders = collections.map(({ dir, globs }) => ({ dir, matches: globs && fileMatcher(globs) }))
  const ownersOf = (file: string) => loaders.filter(({ dir }) => isInside(dir, file))
  return {
    includes(file) {
      const owners = ownersOf(file)
      return (
        owners.length === 0 || owners.some(({ dir, matches }) => matches?.(projectPath(dir, file)) ?? true)
      )
    },
    isNamedByHost: (file) => ownersOf(file).length === 0,
  }
}

/** What the Astro integration has worked out, so that the command agrees with the build. Each run writes it anew. */
export interface HostRecord {
  version: 2
  /** Options below the config file's. */
  defaults: SiteOptions
  /** Options above them. */
  inline: SiteOptions
  /** The inline options that JSON cannot hold. */
  unrecorded: string[]
  host: Pick<Host, 'publicDirs' | 'servedAt' | 'translations' | 'allowsLateFrontmatter'>
  /** From the project root. */
  collections: LoadedFolder[]
  /** Astro's other pages: whole paths, and the sources of patterns for paths below its base. */
  otherPaths: string[]
  otherPatterns: string[]
}
