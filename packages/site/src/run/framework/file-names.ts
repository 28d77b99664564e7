// A framework needs a file's slug and ids before it parses the file, so these come from the name and the front matter.
import { join } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import {
  compileSlugRule,
  type Heading,
  indexKind,
  isRecord,
  nameRoute,
  type RouteRules,
} from '@permaslug/core/content'
import { reportUnreadKanji } from '../../check/kanji.ts'
import { reportRomanizedScript } from '../../check/romanized-script.ts'
import type { ContentFolder } from '../../config/options.ts'
import type { Folder, Settings } from '../../config/settings.ts'
import { projectPath } from '../../files/names.ts'
import { remember } from '../../lists/collections.ts'
import type { Lock, LockedPage } from '../../lock/format.ts'
import { type LockState, withLiveCopy } from '../../lock/lock-file.ts'
import { frameworkRules, type NamedPage, namePages } from '../../name/named-pages.ts'
import { placePages } from '../../place/collisions.ts'
import { planContent } from '../../place/plan-content.ts'
import type { Problem } from '../../problems/problems.ts'
import type { FrontmatterStore } from '../../read/markdown/frontmatter-store.ts'
import { readPage } from '../../read/markdown/page.ts'
import { withTypedSlug } from '../../read/markdown/typed-slug.ts'
import { contentFileAt, findContent } from '../../read/markdown/walk.ts'
import { pathKey } from '../../urls/paths.ts'

export interface FileName {
  /** From its folder. */
  slug: string
  /** The slug that it would have without a collision. */
  wanted: string
  folder: Folder
  locale: string | undefined
  /** An error has left it without a route. */
  isRefused: boolean
}

/** What files are read and named with. */
export interface Sources {
  readonly settings: Settings
  readonly lock: LockState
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

/** The lock's pages from one folder, moved from the base that they are served under to `folder.base`. */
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
  /** Whether the collection loads a file, even one that has no slug. */
  readonly loads: (file: string) => boolean
  readonly #names = new Map<string, FileName>()

  constructor(content: readonly ContentFolder[], sources: Sources, includes: (file: string) => boolean) {
    const { frontmatter, settings: given } = sources
    this.loads = includes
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
    const lock = needsLock
      ? withLiveCopy(
          sources.lock,
          found.files.map(({ key }) => key),
        ).lock
      : { pages: [] }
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

  /** The bases that come before the slugs of a folder's files in their paths. It is undefined if `pathOf` knows none of them. */
  basesOf(dir: string, pathOf: (file: string) => string | undefined): string[] | undefined {
    const seen = [...this.#names].flatMap(([file, { folder, slug }]) => {
      const path = folder.dir === dir ? pathOf(file) : undefined
      return path === undefined ? [] : [baseBefore(path, slug)]
    })
    return seen.length === 0 ? undefined : [...new Set(seen)].filter((base) => base !== undefined)
  }
}

/**
 * Equal headings are numbered in order, but one that the lock knows keeps its number. This gives the ids of a locked
 * file that has equal headings, and nothing for any other file. It needs `loadParser`.
 */
export function lockedHeadings(absolute: string, locale: string | undefined, sources: Sources): Heading[] {
  const { settings, frontmatter, lock } = sources
  if (lock.lock.pages.length === 0 && lock.live?.kind !== 'lock') return []
  const source = contentFileAt(absolute, settings.root, locale)
  const start = frontmatter.read(source)
  const entry =
    start &&
    !('rule' in start) &&
    start.repeatsHeading &&
    entryOf(withLiveCopy(lock, [source.key]).lock, source.key)
  if (!entry) return []
  const page = readPage(source, {
    isPrinted: true,
    allowsLateFrontmatter: settings.host.allowsLateFrontmatter,
  })
  if (!page || 'rule' in page) return []
  const [ids] = planContent([page], { pages: [{ ...entry, built: undefined }] }, settings).ids.values()
  return ids?.headings.map((heading) => ({ ...heading, aliases: [] })) ?? []
}

/** The slug of a file that is no page, such as a data file. `entry` is its path from `dir`. Without settings, the defaults apply. */
export function slugOfFile(dir: string, entry: string, data: unknown, settings?: Settings): string {
  const parts = entry.split('/')
  // An excluded file is in no lock, so nothing would redirect to a new name. It keeps the framework's.
  const isExcluded = parts.some((_, index) => settings?.isExcluded(parts.slice(0, index + 1).join('/')))
  const rules: RouteRules = isExcluded
    ? frameworkRules()
    : (settings ?? { namingFor: compileSlugRule(undefined), locales: new Map() })
  const frontmatter = isRecord(data) ? withTypedSlug(join(dir, entry), data) : {}
  const { slug, fault } = nameRoute(entry, indexKind(entry, rules) === 'index', frontmatter, rules)
  if (fault) throw new PermaslugError('content-problems', `${entry}: ${fault}`)
  return slug
}
