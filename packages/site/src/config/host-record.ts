import { resolve } from 'node:path'
import { isInside, isMarkdown, projectPath } from '../files/names.ts'
import { isUnder, joinPath, pathKey } from '../urls/paths.ts'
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

/** Gives a function that says whether a collection loads a file. The folder and the file are absolute. */
export function loaderOf({ dir, globs }: LoadedFolder): (file: string) => boolean {
  const matches = globs && fileMatcher(globs)
  return (file) => isInside(dir, file) && (matches?.(projectPath(dir, file)) ?? true)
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

/** The host that a record describes. The framework itself names all files outside the record's collections. */
export function hostOfRecord(record: HostRecord, root: string): Host {
  const base = pathKey(joinPath(record.host.servedAt ?? ''))
  const paths = new Set(record.otherPaths)
  const patterns = record.otherPatterns.map((source) => new RegExp(source))
  const collections = record.collections.map(({ dir, globs }) => ({ dir: resolve(root, dir), globs }))
  const loaders = collections.map(loaderOf)
  const isNamedByHost = (file: string) => !collections.some(({ dir }) => isInside(dir, file))
  // A catch-all route would hide every link to a missing file, so no pattern counts for those.
  const fitsPattern = (path: string) =>
    isUnder(base, path) &&
    !isMarkdown(path) &&
    patterns.some((pattern) => pattern.test(path.slice(base.length)))
  return {
    ...record.host,
    hasPath: (path) => paths.has(path) || fitsPattern(path),
    includes: (file) => isNamedByHost(file) || loaders.some((loads) => loads(file)),
    isNamedByHost,
  }
}
