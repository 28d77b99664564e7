import { existsSync, mkdirSync, readdirSync, realpathSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import { isInside } from '../../files/names.ts'
import { statOf } from '../../files/stat.ts'
import { groupBy, remember } from '../../lists/collections.ts'
import { isUnder, pathKey, servedKey } from '../../urls/paths.ts'

/** The files that every host may serve at a path. Frameworks write `old/index.html` or `old.html`. */
export function filesAt(outDir: string, servedAt: string, path: string): string[] {
  const name = path.slice(servedAt.length)
  const names = /\.html?$/i.test(name)
    ? [name]
    : [`${name}/index.html`, ...(name === '' ? [] : [`${name}.html`])]
  return names.map((each) => join(outDir, each))
}

/** A build's output, as hosts see it. Each folder in it is listed once. */
export class OutputFolder {
  readonly dir: string
  /** As a `pathKey`. */
  readonly servedAt: string
  readonly #listings = new Map<string, Map<string, string[]>>()

  constructor(dir: string, servedAt: string) {
    try {
      mkdirSync(dir, { recursive: true })
    } catch (cause) {
      const message = `Cannot write redirects to ${dir}: ${messageOf(cause)}. Name a folder that can be written to.`
      throw new PermaslugError('write-failed', message, { cause })
    }
    this.dir = realpathSync(resolve(dir))
    this.servedAt = servedAt
  }

  /** A symbolic link on the way could lead out of the folder. */
  contains(file: string): boolean {
    let existing = file
    while (!existsSync(existing)) existing = dirname(existing)
    return isInside(this.dir, realpathSync(existing))
  }

  /** The files that some host serves at a path, by its rule for clean URLs or for letter case. */
  filesServedAt(path: string): string[] {
    const [key, start] = [servedKey(path), this.servedAt.toLowerCase()]
    if (!isUnder(start, key)) return []
    const names = key.slice(start.length).split('/').slice(1)
    const last = names.pop()
    const folders = names.reduce((dirs, name) => this.#entries(dirs, name), [this.dir])
    const named = last === undefined ? folders : this.#entries(folders, last)
    const beside = last === undefined ? [] : this.#entries(folders, `${last}.html`)
    // Only pages are found in any case: a project's `LICENSE` is not at `/license`.
    const own = named.filter((file) => file === join(this.dir, pathKey(path).slice(start.length)))
    return [...own, ...this.#entries(named, 'index.html'), ...beside].filter((file) => statOf(file)?.isFile())
  }

  #entries(folders: string[], name: string): string[] {
    return folders.flatMap((folder) => {
      const listing = remember(this.#listings, folder, () =>
        groupBy(statOf(folder)?.isDirectory() ? readdirSync(folder) : [], (each) =>
          each.normalize('NFC').toLowerCase(),
        ),
      )
      return (listing.get(name) ?? []).map((each) => join(folder, each))
    })
  }
}
