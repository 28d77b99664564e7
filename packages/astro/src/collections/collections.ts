import { basename, resolve } from 'node:path'
import type { ContentFolder, Problem } from '@permaslug/site'
import {
  type FileName,
  FileNames,
  type FrontmatterStore,
  isInside,
  isUnder,
  type LockState,
  type Settings,
} from '@permaslug/site/host'
import type { AstroConfig } from 'astro'
import { isStarlight } from '../astro-defaults.ts'
import type { Routes } from '../routes.ts'
import { type Collection, foldersOf, keyOf, loads } from './collection.ts'

/** Where a build has put a file's page. */
export interface LastPage {
  /** With no slash at the end. */
  path: string
  /** Set unless its folder was known to be served under one base. */
  built?: true | undefined
}

type PageOf = (file: string) => LastPage | undefined

/** What files are named by. It changes as a dev server runs. */
interface Rules {
  readonly config: AstroConfig
  readonly settings: Settings
  readonly frontmatter: FrontmatterStore
  readonly routes: Routes
  lockFor(files: Iterable<string>): LockState
  lastPageOf(file: string): LastPage | undefined
}

/** The collections that use our `glob` or `generateId`, with the names of their files. */
export class Collections {
  readonly #rules: Rules
  readonly #all = new Map<string, Collection>()
  /** Those that only an earlier run has seen. */
  readonly #unconfirmed = new Set<string>()
  readonly #names = new Map<string, FileNames>()

  constructor(rules: Rules) {
    this.#rules = rules
  }

  get all(): Collection[] {
    return [...this.#all].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, collection]) => collection)
  }

  get problems(): Problem[] {
    return this.#named.flatMap((collection) => this.namesOf(collection).problems)
  }

  /** The folders whose URLs are known before a build: those of the option `content`, and those that have one base. */
  get folders(): ContentFolder[] {
    return this.foldersBy((file) => this.#rules.lastPageOf(file))
  }

  /** The same, with the bases that these pages show. */
  foldersBy(pageOf: PageOf): ContentFolder[] {
    const listed = this.#listed
    if (listed?.length === 0) return []
    const isListed = ({ dir }: Collection) =>
      listed?.some((each) => isInside(each.dir, dir) || isInside(dir, each.dir))
    return [
      ...(listed ?? []),
      ...this.#named.flatMap((each) => (isListed(each) ? [] : this.#withBases(each, pageOf))),
    ]
  }

  /** Starts again from those of an earlier run. */
  reset(expected: readonly Collection[]): void {
    this.#all.clear()
    this.#names.clear()
    for (const collection of expected) {
      this.#all.set(keyOf(collection), collection)
      this.#unconfirmed.add(keyOf(collection))
    }
  }

  /** Gives the one object that stands for a collection, which is the given one if it is new or has changed. */
  add(collection: Collection): Collection {
    const key = keyOf(collection)
    const known = this.#all.get(key)
    this.#unconfirmed.delete(key)
    if (known && JSON.stringify(known) === JSON.stringify(collection)) return known
    this.#all.set(key, collection)
    this.#names.delete(key)
    return collection
  }

  /** Drops those whose loaders have not run. Says whether there were any. */
  confirm(): boolean {
    const dropped = [...this.#unconfirmed].filter((key) => this.#all.delete(key))
    this.#unconfirmed.clear()
    return dropped.length > 0
  }

  /** Call it when a file, the lock or an option has changed. */
  forgetNames(): void {
    this.#names.clear()
  }

  namesOf(collection: Collection): FileNames {
    const folders = () => foldersOf(collection, this.#listed ?? [], this.#rules.routes.hasLanguageFolders)
    const names =
      this.#names.get(keyOf(collection)) ??
      new FileNames(folders(), this.#rules, (file) => loads(collection, file))
    this.#names.set(keyOf(collection), names)
    return names
  }

  nameOf(file: string): FileName | undefined {
    for (const collection of this.#named) {
      const name = this.namesOf(collection).get(file)
      if (name) return name
    }
    return undefined
  }

  get #named(): Collection[] {
    return this.all.filter(({ hasOwnIds }) => !hasOwnIds)
  }

  get #listed(): ContentFolder[] | undefined {
    const { root, options } = this.#rules.settings
    if (options.content === undefined) return undefined
    return [options.content].flat().map((entry) => {
      const folder = typeof entry === 'string' ? { dir: entry } : entry
      return { ...folder, dir: resolve(root, folder.dir.replaceAll('\\', '/')) }
    })
  }

  #withBases(collection: Collection, pageOf: PageOf): ContentFolder[] {
    const { routes } = this.#rules
    const names = this.namesOf(collection)
    return foldersOf(collection, [], routes.hasLanguageFolders).flatMap((folder) => {
      const possible = [...new Set(routes.entryBases(folder.locale))]
      const seen = names.basesOf(folder.dir, (file) => pageOf(file)?.path)
      // If every slug has changed since, the route that the old paths were under still tells.
      const former = () => {
        const pages = names.files.flatMap((file) => (isInside(folder.dir, file) && pageOf(file)) || [])
        const fits = (base: string) =>
          pages.every(({ path, built }) => !built && isUnder(routes.base + base, path))
        return possible.filter(fits).sort().slice(-1)
      }
      const shown = seen?.length === 0 ? former() : seen?.map((each) => each.slice(routes.base.length))
      const [base, ...more] = shown ?? this.#likelyBases(collection, possible)
      return base !== undefined && more.length === 0 && possible.includes(base) ? { ...folder, base } : []
    })
  }

  /** Until a build has shown a collection's base, that of the route named for it will do, or that of the only route. */
  #likelyBases({ name: given, dir }: Collection, possible: string[]): string[] {
    const name = given ?? basename(dir)
    if (name === 'docs' && isStarlight(this.#rules.config)) return ['']
    const namesakes = possible.filter((base) => base.endsWith(`/${name}`))
    return namesakes.length === 0 && this.#all.size === 1 ? possible : namesakes
  }
}
