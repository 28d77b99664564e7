import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Site } from '@permaslug/site'
import { isInside, projectPath, statOf } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'
import { digestOf, fileDigest } from '../digests.ts'
import type { ContentMap } from '../discovery/content-map.ts'
import type { Reporter } from '../reporter.ts'
import { Claims } from './claims.ts'
import { idOfOther, idOfPage } from './entry-id.ts'

/** What a loader knows of an entry. */
export interface EntrySource {
  /** The loader's folder. */
  dir: string
  /** The file's path from there. */
  entry: string
  data: unknown
  /** The collection's name, which only our `glob` is told. Two collections may share a folder. */
  collection?: string
  /** The id that the user's own function gave. */
  ownId?: string | undefined
}

/** What entries are named by. It changes as a dev server runs. */
interface Naming {
  readonly config: AstroConfig
  readonly isDev: boolean
  readonly site: Site
  readonly sites: Site[]
  readonly contentMap: ContentMap
  readonly reporter: Reporter
}

const unplaced = new WeakMap<Site, Set<string>>()

/** Whether an error has left a page without a route. */
function isUnplaced(site: Site, file: string): boolean {
  const files =
    unplaced.get(site) ??
    new Set(
      site.problems
        .filter(({ rule }) => /^(?:route-collision|invalid-slug)$/.test(rule))
        .map(({ file }) => file),
    )
  unplaced.set(site, files)
  return files.size > 0 && files.has(projectPath(site.settings.root, file))
}

/** Names the entries of collections, and remembers what Astro was told, to know when that no longer holds. */
export class Entries {
  readonly #session: Naming
  readonly #claims: Claims
  readonly #named = new Map<string, { source: EntrySource; id: string }>()
  readonly #digests = new Map<string, string>()

  constructor(session: Naming) {
    this.#session = session
    this.#claims = new Claims(fileURLToPath(session.config.root))
  }

  /** Each file that was named, with its loader's folder and its id. */
  get all(): { file: string; dir: string; id: string }[] {
    return [...this.#named].map(([file, { source, id }]) => ({ file, dir: source.dir, id }))
  }

  name(source: EntrySource): string {
    const file = join(source.dir, source.entry)
    const id = this.#idOf(source, file)
    this.#named.set(file, { source, id })
    this.noteRendering(file)
    return id
  }

  /** Records that Astro now holds a file's HTML as the site is at this moment. */
  noteRendering(file: string): void {
    if (this.#session.isDev) this.#digests.set(file, fileDigest(this.#session.site, file))
  }

  /** Forgets a removed file, and gives the files whose entry Astro has deleted along with it. */
  remove(file: string): string[] {
    const gone = this.#named.get(file)
    this.#named.delete(file)
    this.#digests.delete(file)
    // Astro deletes by id, which a renamed file may have taken over already.
    return this.all
      .filter(({ dir, id }) => dir === gone?.source.dir && id === gone.id)
      .map((each) => each.file)
  }

  /** The files whose id or HTML is out of date. */
  findStale(): string[] {
    const isStale = ([file, digest]: [string, string]) => {
      const named = this.#named.get(file)
      const isRenamed = () => named !== undefined && named.id !== this.#idOf(named.source, file)
      return statOf(file) && (digest !== fileDigest(this.#session.site, file) || isRenamed())
    }
    return [...this.#digests].filter(isStale).map(([file]) => file)
  }

  /** An entry that cannot have its id gets one that harms no other, until the error is reported or mended. */
  #idOf({ dir, entry, data, collection, ownId }: EntrySource, file: string): string {
    const { sites, site: main, contentMap, reporter } = this.#session
    const site = ownId === undefined ? sites.find((each) => each.page(file)) : undefined
    const slug = site?.page(file)?.slug
    const folders = site === main ? contentMap.folders.filter((each) => isInside(each.dir, file)) : []
    const folder = folders.toSorted((a, b) => b.dir.length - a.dir.length)[0] ?? { dir }
    const id =
      ownId ??
      (slug === undefined ? idOfOther(entry, data, main) : idOfPage(slug, folder, dir, main.settings))
    const spare = () => `${id}-${digestOf(entry).slice(0, 6)}`
    if (site && isUnplaced(site, file)) return spare()
    const collision = this.#claims.take(collection ?? dir, file, id, site !== undefined)
    reporter.report(`id of ${file}`, collision ? [collision] : [])
    return collision ? spare() : id
  }
}
