// What is to become of each old path in a build's output.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { isForbiddenName, projectPath } from '../../files/names.ts'
import { isSameFile, statOf } from '../../files/stat.ts'
import type { RedirectTable } from '../../place/redirect-table.ts'
import { isOwnRedirectPage } from '../../read/html/own-redirect.ts'
import { encodePath, isUnder, namesFile, pathKey, servedKey, withoutIndexFile } from '../../urls/paths.ts'
import { type LinkStyle, linkStyle } from '../link-style.ts'
import { copyOfPage, redirectPage } from './html-page.ts'
import { filesAt, type OutputFolder } from './output-folder.ts'

export interface PageOptions {
  /** Such as `https://example.com`, for canonical links. */
  origin?: string | undefined
  /** Whether an HTML file that is in the way is a framework's own redirect page, to be replaced. */
  replaces?: ((html: string, path: string) => boolean) | undefined
  /** Whether a path needs no HTML page, because a server answers for it. */
  skips?: ((path: string) => boolean) | undefined
  /**
   * Write relative URLs into the pages, so that they work wherever the folder is served.
   * @default false
   */
  isPortable?: boolean | undefined
}

export interface OldPath {
  /** What the output has there already: a page with content, or one that only forwards. */
  has?: 'content' | 'redirect' | undefined
  /** What the format `html` writes. */
  page?: { file: string; isCopy?: true } & ({ html: string | Buffer } | { original: string })
  /** Why it gets no page, where the user should know. */
  fault?: string
}

/** Cloudflare refuses a larger file, and copies of videos would soon fill any host's quota. */
const LARGEST_COPY = 25_000_000
/** Real pages, too, send readers without JavaScript elsewhere. */
const NOSCRIPT = /<noscript\b.*?<\/noscript>/gis
const FORWARDS = /<meta\s(?=[^>]*http-equiv=["']?refresh)[^>]*content=["']?0\s*;/i

const pathOfFile = ({ dir, servedAt }: OutputFolder, file: string) =>
  withoutIndexFile(`${servedAt}/${projectPath(dir, file)}`)

/** Decides what each old path gets. It reads the output, and writes nothing. */
export class OldPaths {
  readonly #table: RedirectTable
  readonly #output: OutputFolder
  readonly #options: PageOptions

  constructor(table: RedirectTable, output: OutputFolder, options: PageOptions) {
    this.#table = table
    this.#output = output
    this.#options = options
  }

  /** `path` is a `pathKey`. */
  plan(path: string): OldPath {
    const output = this.#output
    if (this.#table.hasRoute(path) || this.#options.skips?.(path)) return {}
    if (!isUnder(output.servedAt, path))
      return { fault: `it is outside \`${output.servedAt}\`, where the output is served` }
    const to = this.#table.redirectFrom(path)
    const isRespelled = to !== undefined && servedKey(to) === servedKey(path)
    const planned =
      this.#planFile(path, to) ?? (isRespelled ? this.#planCopy(path, to) : this.#planRedirect(path))
    const fault = planned.page && this.#whyUnwritable(planned.page.file, path)
    return fault ? { has: planned.has, fault } : planned
  }

  /** The last word on a file is the disk's, whatever the comparison of names has said. */
  #whyUnwritable(file: string, path: string): string | undefined {
    const output = this.#output
    if (isForbiddenName(projectPath(output.dir, file))) return 'Windows allows no file of that name'
    if (!output.contains(file)) return 'its file would be outside the output folder'
    if (!statOf(file)?.isFile() || !this.#isForeign(file, path)) return undefined
    const other = output.filesServedAt(path).find((each) => isSameFile(each, file))
    const name = other === undefined ? 'another file' : `\`${projectPath(output.dir, other)}\``
    return `this disk takes its file for ${name}, as macOS and Windows do with names that differ only in letter case`
  }

  /** Whether somebody else wrote a file, so that we must leave it alone. */
  #isForeign(file: string, path: string): boolean {
    const bytes = readFileSync(file)
    return !isOwnRedirectPage(bytes) && !this.#options.replaces?.(bytes.toString(), path)
  }

  /** A browser follows no redirect page where it expects a picture, so the old path of a file gets a copy. */
  #planFile(path: string, to = ''): OldPath | undefined {
    const { dir, servedAt } = this.#output
    if (!namesFile(path) || !namesFile(to) || !isUnder(servedAt, pathKey(to))) return undefined
    const [file, original] = [path, pathKey(to)].map((each) => join(dir, each.slice(servedAt.length))) as [
      string,
      string,
    ]
    const stats = statOf(original)
    if (!stats?.isFile()) return undefined
    const there = statOf(file)
    if (stats.size > LARGEST_COPY)
      return there ? { has: 'content' } : { fault: `a file of over ${LARGEST_COPY / 1e6} MB gets no copy` }
    // Nothing proves that a file which is there already is our copy, so it stays.
    if (!there) return { page: { file, original } }
    return {
      has: there.isFile() && readFileSync(file).equals(readFileSync(original)) ? 'redirect' : 'content',
    }
  }

  /** For an old path that is a live page's in another spelling: `/Guide` or `/guide.html` for `/guide`. */
  #planCopy(path: string, to: string): OldPath {
    const output = this.#output
    const live = output.filesServedAt(path).filter((file) => !isOwnRedirectPage(readFileSync(file)))
    const files = filesAt(output.dir, output.servedAt, path)
    const [[original], file] = [live, files[0] as string]
    if (files.some((each) => live.includes(each))) return { has: 'content' }
    if (original === undefined) return { fault: `some hosts would serve it in place of \`${to}\`` }
    const originalPath = pathOfFile(output, original)
    const isAsDeep = originalPath.endsWith('/') === pathOfFile(output, file).endsWith('/')
    const base = isAsDeep ? undefined : encodePath(originalPath)
    const html = copyOfPage(readFileSync(original), { canonical: to, base }, this.#styleOf(file))
    return { page: { file, html, isCopy: true } }
  }

  #planRedirect(path: string): OldPath {
    const output = this.#output
    const found = output.filesServedAt(path)
    const foreign = found.filter((file) => this.#isForeign(file, path))
    const content = foreign.find((file) => !FORWARDS.test(readFileSync(file, 'utf8').replace(NOSCRIPT, '')))
    const faultOf = (file: string) =>
      `the output has a page of its own there, \`${projectPath(output.dir, file)}\``
    if (content) return { has: 'content', fault: faultOf(content) }
    const files = filesAt(output.dir, output.servedAt, path)
    const there = found.find((file) => files.includes(file))
    if (there && foreign.includes(there)) return { has: 'redirect', fault: faultOf(there) }
    const file = there ?? (files[0] as string)
    const html = redirectPage(this.#table, path, this.#styleOf(file))
    return html === undefined
      ? {}
      : { has: there === undefined ? undefined : 'redirect', page: { file, html } }
  }

  #styleOf(file: string): LinkStyle {
    return linkStyle(encodePath(pathOfFile(this.#output, file)), this.#options)
  }
}
