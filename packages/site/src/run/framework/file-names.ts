// For a host that parses the Markdown itself, and needs a file's name and ids before it does.
import type { Heading } from '@permaslug/core/content'
import { reportUnreadKanji } from '../../check/kanji.ts'
import { reportRomanizedScript } from '../../check/romanized-script.ts'
import type { ContentFolder } from '../../config/options.ts'
import type { Folder, Settings } from '../../config/settings.ts'
import { projectPath } from '../../files/names.ts'
import { remember } from '../../lists/collections.ts'
import type { Lock, LockedPage } from '../../lock/format.ts'
import type { LockState } from '../../lock/lock-file.ts'
import { type NamedPage, namePages } from '../../name/named-pages.ts'
import { placePages } from '../../place/collisions.ts'
import { planContent } from '../../place/plan-content.ts'
import type { Problem } from '../../problems/problems.ts'
import { contentFileAt, type FrontmatterStore } from '../../read/markdown/frontmatter-store.ts'
import { readPage } from '../../read/markdown/page.ts'
import { findContent } from '../../read/markdown/walk.ts'
import { pathKey } from '../../urls/paths.ts'

export interface FileName {
  /** From its folder. */
  slug: string
  /** What it would be but for a collision. */
  wanted: string
  folder: Folder
  locale: string | undefined
  /** An error has left it without a route. */
  isRefused: boolean
}

interface Reading {
  readonly settings: Settings
  /** The lock, in which these files are known by name. */
  lockFor(files: Iterable<string>): LockState
  readonly frontmatter: FrontmatterStore
}

const indexes = new WeakMap<Lock, Map<string, LockedPage>>()

function entryOf(lock: Lock, file: string): LockedPage | undefined {
  const index = () =>
    new Map(lock.pages.flatMap((page) => (page.file && !page.removed ? [[page.file, page]] : [])))
  return remember(indexes, lock, index).get(file)
}

/** What comes before a slug in a path that ends in it. */
function baseBefore(path: string, slug: string): string | undefined {
  const [key, end] = [pathKey(path), pathKey(`/${slug}`)]
  return key.endsWith(end) ? key.slice(0, key.length - end.length) : undefined
}

/** The lock's pages from one folder, with paths as if its base were the one that it has here. */
function lockedIn(folder: Folder, pages: readonly NamedPage[], lock: Lock): LockedPage[] {
  const [base] = pages.flatMap(({ page, slug }) => {
    const entry = page.folder === folder ? entryOf(lock, page.key) : undefined
    return (entry && baseBefore(entry.wanted ?? entry.path, slug)) ?? []
  })
  if (base === undefined) return []
  const isBelow = (path: string) => `${path}/`.startsWith(`${base}/`)
  const move = (path: string) => folder.base + path.slice(base.length)
  return lock.pages
    .filter(({ path }) => isBelow(path))
    .map((page) => ({
      ...page,
      path: move(page.path),
      wanted: page.wanted && move(page.wanted),
      was: page.was?.filter(isBelow).map(move),
    }))
}

/** The slugs of the files in some folders, from their names and front matter. Where they are served need not be known. */
export class FileNames {
  readonly problems: Problem[]
  readonly #names = new Map<string, FileName>()

  constructor(content: readonly ContentFolder[], reading: Reading, includes: (file: string) => boolean) {
    const { frontmatter, settings: given } = reading
    const folders = content.map(({ dir, locale }, index): Folder => {
      // Folders are served apart, so a slug in one is no rival of the same in another.
      const base = index === 0 ? '' : `/${projectPath(given.root, dir)}`
      return { dir, name: projectPath(given.root, dir), base, locale }
    })
    const settings = { ...given, folders, host: { ...given.host, includes } }
    const found = findContent(settings)
    const read = found.files.flatMap((file) => frontmatter.read(file) ?? [])
    const pages = namePages(
      read.flatMap((page) => ('rule' in page ? [] : page)),
      settings,
    )
    const needsLock = settings.options.onCollision === 'suffix'
    const lock = needsLock ? reading.lockFor(found.files.map(({ key }) => key)).lock : { pages: [] }
    const old = { pages: folders.flatMap((folder) => lockedIn(folder, pages, lock)) }
    const locked = new Map<NamedPage, LockedPage>()
    for (const named of pages) {
      const entry = entryOf(old, named.page.key)
      if (entry) locked.set(named, entry)
    }
    const { placements, problems } = placePages(pages, old, locked, settings)
    for (const named of pages) {
      const { slug: wanted, locale, page } = named
      const slug = placements.get(named)?.slug
      const name = {
        slug: slug ?? wanted,
        wanted,
        folder: page.folder,
        locale,
        isRefused: slug === undefined,
      }
      this.#names.set(page.absolute, name)
    }
    const unread = read.flatMap((page) => ('rule' in page ? page : page.problems))
    this.problems = [
      ...found.problems,
      ...unread,
      ...problems,
      ...reportUnreadKanji(pages, settings),
      ...reportRomanizedScript(pages, settings),
    ]
  }

  /** Absolute. */
  get files(): string[] {
    return [...this.#names.keys()]
  }

  get(file: string): FileName | undefined {
    return this.#names.get(file)
  }

  /** The bases that a folder's slugs have been seen to follow, or nothing if `pathOf` knows none of its files. */
  basesOf(dir: string, pathOf: (file: string) => string | undefined): string[] | undefined {
    const seen = [...this.#names].flatMap(([file, { folder, slug }]) => {
      const path = folder.dir === dir ? pathOf(file) : undefined
      return path === undefined ? [] : [baseBefore(path, slug)]
    })
    return seen.length === 0 ? undefined : [...new Set(seen)].filter((base) => base !== undefined)
  }
}

/**
 * Equal headings are numbered in order, unless the lock knows which had which number. This gives their ids then.
 * It needs `loadParser`.
 */
export function lockedHeadings(absolute: string, locale: string | undefined, reading: Reading): Heading[] {
  const { settings, frontmatter } = reading
  const source = contentFileAt(absolute, settings.root, locale)
  const start = frontmatter.read(source)
  const entry =
    start &&
    !('rule' in start) &&
    start.repeatsHeading &&
    entryOf(reading.lockFor([source.key]).lock, source.key)
  if (!entry) return []
  const page = readPage(source, {
    isPrinted: true,
    allowsLateFrontmatter: settings.host.allowsLateFrontmatter,
  })
  if (!page || 'rule' in page) return []
  const [ids] = planContent([page], { pages: [{ ...entry, built: undefined }] }, settings).ids.values()
  return ids?.headings.map((heading) => ({ ...heading, aliases: [] })) ?? []
}
