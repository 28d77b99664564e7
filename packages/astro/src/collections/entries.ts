import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { type FrameworkProject, type PredictedSite, statOf } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'
import { digestOf } from '../digest.ts'
import type { Reporter } from '../reporter.ts'
import { Claims } from './claims.ts'
import { type Collection, type Collections, keyOf } from './collections.ts'
import { idOfFile, idOfPage } from './entry-id.ts'

/** What a loader knows of an entry. */
export interface EntrySource {
  collection: Collection
  /** The file's path from the collection's folder. */
  entry: string
  data: unknown
  /** The id that the user's own function gave. */
  ownId?: string | undefined
}

/** The parts of the session that entries are named by. A dev server replaces some of them as files change. */
interface Naming {
  readonly config: AstroConfig
  readonly isDev: boolean
  readonly project: FrameworkProject
  readonly predicted: PredictedSite | undefined
  readonly reporter: Reporter
  readonly collections: Collections
}

/** Names the entries of collections, and remembers the id and HTML that Astro has of each, to tell when they are out of date. */
export class Entries {
  readonly #naming: Naming
  readonly #claims: Claims
  readonly #named = new Map<string, { source: EntrySource; id: string }>()
  readonly #digests = new Map<string, string | undefined>()

  constructor(naming: Naming) {
    this.#naming = naming
    this.#claims = new Claims(fileURLToPath(naming.config.root))
  }

  /** The files that were named. */
  get files(): string[] {
    return [...this.#named.keys()]
  }

  name(source: EntrySource): string {
    const file = join(source.collection.dir, source.entry)
    const id = this.#idOf(source, file)
    this.#named.set(file, { source, id })
    return id
  }

  /** Records that Astro now holds a file's HTML as the site is at this moment. */
  noteRendering(file: string): void {
    if (this.#naming.isDev) this.#digests.set(file, this.#naming.predicted?.digestOf(file))
  }

  /** Forgets a removed file, and gives the files whose entry Astro has deleted along with it. */
  remove(file: string): string[] {
    const gone = this.#named.get(file)
    this.#named.delete(file)
    this.#digests.delete(file)
    // Astro deletes by id, which a renamed file may have taken over already.
    return [...this.#named]
      .filter(([, { source, id }]) => source.collection.dir === gone?.source.collection.dir && id === gone.id)
      .map(([other]) => other)
  }

  /** The files whose id or HTML is out of date. */
  findStale(): string[] {
    const renamed = [...this.#named].filter(
      ([file, { source, id }]) => statOf(file) && id !== this.#idOf(source, file),
    )
    const changed = [...this.#digests].filter(
      ([file, digest]) => digest !== this.#naming.predicted?.digestOf(file),
    )
    return [...renamed, ...changed].map(([file]) => file)
  }

  /** An entry whose id is taken gets a spare one, so that it does not replace the other before the error is reported. */
  #idOf({ collection, entry, data, ownId }: EntrySource, file: string): string {
    const { project, reporter, collections } = this.#naming
    const { settings } = project
    const name = ownId === undefined ? collections.namesOf(collection).get(file) : undefined
    const id =
      ownId ??
      (name
        ? idOfPage(name.slug, name.folder, collection.dir, settings)
        : idOfFile(collection.dir, entry, data, settings))
    const spare = () => `${id}-${digestOf(entry).slice(0, 6)}`
    if (name?.isRefused) return spare()
    const collision = this.#claims.take(keyOf(collection), file, id, name !== undefined)
    reporter.report(`id of ${file}`, collision ? [collision] : [])
    return collision ? spare() : id
  }
}
