import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { type LoadedFolder, type SeenPage, statOf, writeText } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'
import { digestOf } from '../digest.ts'

/** What one run of Astro learns too late to use, and the next run needs at its start. It is kept in Astro's cache. */
export interface LastRun {
  /** The digest of the content config that defined `collections`. */
  contentConfig?: string
  collections?: LoadedFolder[]
  /** Where the last build put each file's page, by absolute file name. */
  pages?: [file: string, page: SeenPage][]
  /** The path of every file that the last build wrote. */
  paths?: string[]
  /** The files that Astro has rendered. It does not render them again while they are in its cache. */
  files?: string[]
  /** With `incrementalBuild`: the HTML of the files that pages have shown. */
  html?: [file: string, html: string][]
  /** A random part of the cache key. See `CacheKey`. */
  salt?: string
}

const fileOf = ({ cacheDir }: AstroConfig) => fileURLToPath(new URL('permaslug/last-build.json', cacheDir))

export function readLastRun(config: AstroConfig): LastRun {
  try {
    return JSON.parse(readFileSync(fileOf(config), 'utf8'))
  } catch {
    // It is only a cache.
    return {}
  }
}

export function writeLastRun(config: AstroConfig, run: LastRun): void {
  writeText(fileOf(config), JSON.stringify(run), { fsync: false })
}

export function contentConfigFiles({ srcDir }: AstroConfig): string[] {
  return ['content.config', 'content/config'].flatMap((name) =>
    ['mjs', 'js', 'mts', 'ts'].map((type) => fileURLToPath(new URL(`${name}.${type}`, srcDir))),
  )
}

/** A dev server runs the loaders again only if the text of the content config has changed. */
export function contentConfigDigest(config: AstroConfig): string {
  const file = contentConfigFiles(config).find(statOf)
  return digestOf(file && readFileSync(file, 'utf8'))
}
