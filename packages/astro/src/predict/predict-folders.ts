// Only a build shows where a theme puts a file. This is the one place that says so without a build.
import { basename } from 'node:path'
import type { ContentFolder } from '@permaslug/site'
import { isInside, isUnder, type SeenPage } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'
import { type Collection, type Collections, overlap } from '../collections/collections.ts'
import { isStarlight } from '../config/astro-defaults.ts'
import type { Routes } from '../config/routes.ts'

export interface Known {
  readonly config: AstroConfig
  readonly routes: Routes
  readonly collections: Collections
}

/** Where a build has put the page of each file. */
type Seen = ReadonlyMap<string, SeenPage>

/** With no build to go by, a collection is served by the route that has its name, or else by the only route. */
function guessBases({ config, collections }: Known, collection: Collection, possible: string[]): string[] {
  const name = collection.name ?? basename(collection.dir)
  if (name === 'docs' && isStarlight(config)) return ['']
  const namesakes = possible.filter((base) => base.endsWith(`/${name}`))
  return namesakes.length === 0 && collections.all.length === 1 ? possible : namesakes
}

/** The bases that a folder of a collection may be served under. */
function basesOf(known: Known, collection: Collection, folder: ContentFolder, seen: Seen): string[] {
  const { routes, collections } = known
  const names = collections.namesOf(collection)
  const possible = routes.entryBases(folder.locale)
  const shown = names.basesOf(folder.dir, (file) => seen.get(file.normalize('NFC'))?.path)
  if (!shown) return guessBases(known, collection, possible)
  if (shown.length > 0) return shown.map((base) => base.slice(routes.base.length))
  // Every slug has changed since that build. The longest base that all the old paths were under still holds.
  const pages = [...seen].flatMap(([file, page]) =>
    names.get(file) && isInside(folder.dir, file) ? page : [],
  )
  const holdsAll = (base: string) =>
    pages.every(({ path, built }) => !built && isUnder(routes.base + base, path))
  return possible.filter(holdsAll).sort().slice(-1)
}

/** The folders in which every file's path follows from its name: those in `content`, and our collections that have one base. */
export function predictFolders(known: Known, seen: Seen): ContentFolder[] {
  const { routes, collections } = known
  const { listed } = collections
  if (listed?.length === 0) return []
  const predicted = collections.named
    .filter((collection) => !listed?.some((folder) => overlap(folder, collection)))
    .flatMap((collection) =>
      collections.foldersOf(collection).flatMap((folder) => {
        const [base, ...others] = basesOf(known, collection, folder, seen)
        const isSure =
          base !== undefined && others.length === 0 && routes.entryBases(folder.locale).includes(base)
        return isSure ? { ...folder, base } : []
      }),
    )
  return [...(listed ?? []), ...predicted]
}
