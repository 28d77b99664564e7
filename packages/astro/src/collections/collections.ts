import { readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { isLocale } from '@permaslug/core/content'
import type { ContentFolder, Problem } from '@permaslug/site'
import {
  type FileName,
  type FileNames,
  type FrameworkProject,
  isInside,
  type LoadedFolder,
  statOf,
} from '@permaslug/site/host'
import type { Routes } from '../config/routes.ts'

/** A collection that uses our `glob` or our `generateId`. Its `dir` is absolute. */
export interface Collection extends LoadedFolder {
  /** Only our `glob` is told the name. Two collections may share a folder. */
  name?: string | undefined
  /** The user's own function names its entries. */
  hasOwnIds?: boolean | undefined
}

export const keyOf = ({ name, dir }: Collection): string => name ?? dir

export const overlap = (a: { dir: string }, b: { dir: string }): boolean =>
  isInside(a.dir, b.dir) || isInside(b.dir, a.dir)

/** The collections whose loaders have run or are expected to, and the names of their files. */
export class Collections {
  /** A dev server replaces its project and its routes as files change. */
  readonly #current: { project: FrameworkProject; routes: Routes }
  readonly #all = new Map<string, Collection>()
  /** The keys of the collections whose loaders have not run yet. */
  readonly #expected = new Set<string>()
  readonly #names = new Map<string, FileNames>()

  constructor(current: { project: FrameworkProject; routes: Routes }) {
    this.#current = current
  }

  get all(): Collection[] {
    return [...this.#all].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, collection]) => collection)
  }

  /** The collections whose entries we name. */
  get named(): Collection[] {
    return this.all.filter(({ hasOwnIds }) => !hasOwnIds)
  }

  get problems(): Problem[] {
    return this.named.flatMap((collection) => this.namesOf(collection).problems)
  }

  /** The folders of the option `content`, if the user has set it. */
  get listed(): ContentFolder[] | undefined {
    const { root, options } = this.#current.project.settings
    if (options.content === undefined) return undefined
    return [options.content].flat().map((entry) => {
      const folder = typeof entry === 'string' ? { dir: entry } : entry
      return { ...folder, dir: resolve(root, folder.dir.replaceAll('\\', '/')) }
    })
  }

  /** Starts again, with the collections that the last run had. */
  expect(collections: readonly Collection[]): void {
    this.#all.clear()
    for (const collection of collections) this.add(collection)
    for (const key of this.#all.keys()) this.#expected.add(key)
  }

  /** Returns whether the collection is new or has changed. */
  add(collection: Collection): boolean {
    const key = keyOf(collection)
    this.#expected.delete(key)
    if (JSON.stringify(this.#all.get(key)) === JSON.stringify(collection)) return false
    this.#all.set(key, collection)
    this.#names.delete(key)
    return true
  }

  /** Drops the collections that were expected and whose loaders did not run. */
  dropUnloaded(): void {
    for (const key of this.#expected) this.#all.delete(key)
    this.#expected.clear()
  }

  /** Call it when a file, the lock or an option has changed. */
  forgetNames(): void {
    this.#names.clear()
  }

  namesOf(collection: Collection): FileNames {
    const key = keyOf(collection)
    const names =
      this.#names.get(key) ?? this.#current.project.nameFiles(this.foldersOf(collection), collection)
    this.#names.set(key, names)
    return names
  }

  nameOf(file: string): FileName | undefined {
    return this.named.map((collection) => this.namesOf(collection).get(file)).find(Boolean)
  }

  /** The folders from which the slugs of a collection count: its own, those in `content`, or one for each language. */
  foldersOf({ dir }: Collection): ContentFolder[] {
    if (!statOf(dir)?.isDirectory()) return []
    const listed = this.listed?.filter((folder) => overlap(folder, { dir })) ?? []
    if (listed.some((folder) => isInside(folder.dir, dir))) return listed
    if (listed.length > 0 || !this.#current.routes.hasLanguageFolders) return [{ dir }, ...listed]
    const languages = readdirSync(dir, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && isLocale(entry.name))
      .map(({ name }) => ({ dir: join(dir, name), locale: name }))
    return [{ dir }, ...languages]
  }
}
