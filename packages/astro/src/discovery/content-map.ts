import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { ContentFolder, SiteOptions } from '@permaslug/site'
import { isInside, projectPath, statOf } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'
import { isStarlight } from './astro-defaults.ts'
import type { Collection } from './collections.ts'
import { findEntryPage, foldersOf } from './guess-folders.ts'
import { findPageFiles, type PageFile } from './page-files.ts'

/** A content folder, absolute, and the collections that load its files. */
export interface LoadedFolder extends ContentFolder {
  collections: Collection[]
}

/** Which files are pages at which URLs, and what else Astro serves. */
export interface ContentMap {
  collections: Collection[]
  /** The collections that have no folder yet, and so are in no other list. */
  absent: Collection[]
  folders: LoadedFolder[]
  /** The collections that we name, but whose URLs we do not know. */
  unrouted: Collection[]
  /** The collections that the option `content` lists although Astro names their entries. */
  refused: Collection[]
  /** The files in `src/pages` that do not render our routes. */
  otherPages: PageFile[]
}

const isOurs = ({ namer }: Collection) => namer === 'glob' || namer === 'generateId'
const overlaps = (a: { dir: string }, b: { dir: string }) => isInside(a.dir, b.dir) || isInside(b.dir, a.dir)

/** Whether a collection loads a file, as far as is known. */
export function loads({ dir, matches }: Collection, file: string): boolean {
  return isInside(dir, file) && (matches?.(projectPath(dir, file)) ?? true)
}

/** Whether a file of a folder gets one of our routes, as far as is known. */
export function isRouted({ collections }: LoadedFolder, file: string): boolean {
  const owners = collections.filter((collection) => isInside(collection.dir, file))
  return owners.length === 0 || owners.some((owner) => owner.namer !== 'astro' && loads(owner, file))
}

export function mapContent(config: AstroConfig, options: SiteOptions, all: Collection[]): ContentMap {
  const collections = all.filter(({ dir }) => statOf(dir)?.isDirectory())
  const pages = findPageFiles(config)
  const ours = collections.filter(isOurs)
  const entryPages = new Map(
    ours.map((each) => [each, findEntryPage(each.name, pages, collections.length === 1)]),
  )

  const guess = (collection: Collection): LoadedFolder[] => {
    const page = entryPages.get(collection)
    const isDocs = collection.name === 'docs' && isStarlight(config)
    const found = isDocs ? [{ dir: collection.dir }] : page ? foldersOf(collection, page) : []
    return found.map((folder) => ({ ...folder, collections: [collection] }))
  }
  const take = (entry: string | ContentFolder): LoadedFolder => {
    const given = typeof entry === 'string' ? { dir: entry } : entry
    const dir = resolve(options.root ?? fileURLToPath(config.root), given.dir.replaceAll('\\', '/'))
    return { ...given, dir, collections: collections.filter((each) => overlaps(each, { dir })) }
  }
  const folders = options.content === undefined ? ours.flatMap(guess) : [options.content].flat().map(take)

  const listed = new Set(folders.flatMap((folder) => folder.collections))
  const ourPages = new Set([...listed].map((collection) => entryPages.get(collection)))
  return {
    collections,
    absent: all.filter((each) => !collections.includes(each)),
    folders,
    unrouted: ours.filter((collection) => !listed.has(collection)),
    refused: [...listed].filter(
      ({ namer, dir }) => namer === 'astro' && folders.some((each) => isInside(dir, each.dir)),
    ),
    otherPages: pages.filter((page) => !ourPages.has(page)),
  }
}
