// Which of the other files in a build's output have their old URLs kept.
import { pathFault } from '@permaslug/core/content'
import { statOf } from '../files/stat.ts'
import { isFile, type Lock } from '../lock/format.ts'
import { hasBundlerHash, readFile } from '../read/files.ts'
import { type BuiltFolder, isHtml, pathOfFile } from '../read/html/built-files.ts'
import type { BuiltPage } from '../read/html/built-site.ts'
import type { LivePage } from '../read/outline.ts'
import { cleanPath, pathKey, resolveOn } from '../urls/paths.ts'
import { type Redirect, RedirectTable } from './redirect-table.ts'

/** What is added to the path `/a` of a page for its copy as text. The last two are the forms of `llms.txt`. */
const TEXT_COPIES = ['.md', '.txt', '/index.md', '/index.txt', '.html.md', '/index.html.md']
const TEXT_COPY = /(?:\/index)?(?:\.html\.md|\.md|\.txt)$/

export class OutputFiles {
  /** Every file that is no HTML, by its `pathKey`. */
  readonly #all = new Map<string, { path: string; absolute: string }>()
  readonly #pages: readonly BuiltPage[]

  constructor({ files }: BuiltFolder, base: string, pages: readonly BuiltPage[]) {
    for (const { name, absolute } of files) {
      const path = pathOfFile(name, base)
      if (!isHtml(name) && !pathFault(path)) this.#all.set(pathKey(path), { path, absolute })
    }
    this.#pages = pages
  }

  /** The files that a page links to, that the lock has, or that `forward` has named. */
  read({ pages: entries, corrections = [] }: Lock): LivePage[] {
    const locked = entries.filter(isFile)
    const keys = new Set([
      ...this.#linked(),
      ...locked.map(({ path }) => pathKey(path)),
      ...corrections.map(({ to = '' }) => pathKey(to)),
    ])
    const files = [...keys].flatMap((key) => {
      const file = this.#all.get(key)
      return file ? readFile(file.path, file.absolute) : []
    })
    // An earlier run has put copies at old paths, and pages may still link there. Such a copy is no file of the site's.
    const oldPaths = new Map(
      locked.flatMap((entry) => entry.was?.map((path) => [pathKey(path), entry] as const) ?? []),
    )
    const originals = new Set(files.flatMap(({ path, bytes }) => (oldPaths.has(pathKey(path)) ? [] : bytes)))
    return files.filter(({ path, bytes }) => {
      const entry = oldPaths.get(pathKey(path))
      return !entry || entry.bytes !== bytes || !(originals.has(bytes) || this.#all.has(pathKey(entry.path)))
    })
  }

  /** Adds a redirect for each `.md` or `.txt` copy of a page that has moved. */
  withTextCopies(table: RedirectTable): RedirectTable {
    const ofCopies = table.redirects.flatMap(({ from, to }) =>
      TEXT_COPIES.flatMap((ending): Redirect | [] => {
        const [old, copy] = [cleanPath(from) + ending, this.#all.get(cleanPath(to) + ending)]
        const isWanted = copy && table.hasRoute(to) && old !== pathKey(copy.path) && !table.targets.has(old)
        return isWanted ? { from: old.replace(/[%?#]/g, encodeURIComponent), to: copy.path } : []
      }),
    )
    const redirects = [...table.redirects, ...new Map(ofCopies.map((each) => [each.from, each])).values()]
    return ofCopies.length === 0
      ? table
      : new RedirectTable({ routes: table.routes, redirects, movedAnchors: table.movedAnchors })
  }

  /** An empty file has no bytes to be known by. A page's copy as text follows that page, whatever its bytes. Both are left out. */
  #linked(): string[] {
    const keys = new Set<string>()
    for (const { path, fileLinks } of this.#pages)
      for (const link of fileLinks) keys.add(pathKey(resolveOn(path, link)?.pathname ?? ''))
    const pagePaths = new Set(this.#pages.map(({ path }) => cleanPath(path)))
    const isTextCopy = (key: string) => TEXT_COPY.test(key) && pagePaths.has(key.replace(TEXT_COPY, ''))
    const hasBytes = (key: string) => statOf(this.#all.get(key)?.absolute ?? '')?.size
    return [...keys].filter((key) => !hasBundlerHash(key) && !isTextCopy(key) && hasBytes(key))
  }
}
