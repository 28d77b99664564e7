import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { statOf, writeText } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'
import type { Collection } from './collections/collection.ts'
import type { LastPage } from './collections/collections.ts'

/** What a run has learnt only as it went, and the next one needs from its start. It is kept in Astro's cache. */
export interface LastBuild {
  /** The collections, for as long as the content config has this digest. */
  contentConfig?: string
  collections?: Collection[]
  /** By absolute file. */
  pages?: [file: string, page: LastPage][]
  /** The paths of all that was built. */
  paths?: string[]
}

const fileOf = ({ cacheDir }: AstroConfig) => fileURLToPath(new URL('permaslug/last-build.json', cacheDir))

export function readLastBuild(config: AstroConfig): LastBuild {
  try {
    return JSON.parse(readFileSync(fileOf(config), 'utf8'))
  } catch {
    // It is only a cache.
    return {}
  }
}

export function writeLastBuild(config: AstroConfig, build: LastBuild): void {
  writeText(fileOf(config), JSON.stringify(build), { fsync: false })
}

export function contentConfigFiles({ srcDir }: AstroConfig): string[] {
  return ['content.config', 'content/config'].flatMap((name) =>
    ['mjs', 'js', 'mts', 'ts'].map((type) => join(fileURLToPath(srcDir), `${name}.${type}`)),
  )
}

/** Astro runs the loaders again only if this has changed. */
export function contentConfigDigest(config: AstroConfig): string {
  const file = contentConfigFiles(config).find((each) => statOf(each)?.isFile())
  return file ? createHash('sha256').update(readFileSync(file)).digest('hex') : ''
}
