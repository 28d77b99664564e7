import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { isLocale } from '@permaslug/core/content'
import type { ContentFolder } from '@permaslug/site'
import { isInside, matcher, projectPath, statOf } from '@permaslug/site/host'

/** A collection that has made itself known, by running our `glob` or calling our `generateId`. */
export interface Collection {
  /** Only our `glob` is told it. Two collections may share a folder. */
  name?: string | undefined
  /** Absolute. */
  dir: string
  /** Its pattern, if it is our `glob`. */
  globs?: string[] | undefined
  /** The user's own function names its entries. */
  hasOwnIds?: boolean | undefined
}

const matchers = new WeakMap<Collection, (path: string) => boolean>()

export const keyOf = ({ name, dir }: Collection): string => name ?? dir

/** Whether a collection loads a file, as far as is known. */
export function loads(collection: Collection, file: string): boolean {
  const { dir, globs } = collection
  if (!isInside(dir, file)) return false
  if (!globs) return true
  const matches = matchers.get(collection) ?? matcher(globs)
  matchers.set(collection, matches)
  return matches(projectPath(dir, file))
}

/** The folders that a collection's files are named from: those of `listed` that hold any, or else its own. */
export function foldersOf(
  { dir }: Collection,
  listed: readonly ContentFolder[],
  hasLanguageFolders: boolean,
): ContentFolder[] {
  if (!statOf(dir)?.isDirectory()) return []
  const given = listed.filter((folder) => isInside(folder.dir, dir) || isInside(dir, folder.dir))
  if (given.some((folder) => isInside(folder.dir, dir))) return given
  const languages = (
    hasLanguageFolders && given.length === 0 ? readdirSync(dir, { withFileTypes: true }) : []
  )
    .filter((entry) => entry.isDirectory() && isLocale(entry.name))
    .map(({ name }) => ({ dir: join(dir, name), locale: name }))
  return [{ dir }, ...given, ...languages]
}
