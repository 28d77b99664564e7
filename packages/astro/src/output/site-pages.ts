// The pages of a build in the shape that the lock takes: those in the output, and those that a server renders.
import { resolve } from 'node:path'
import type { Problem } from '@permaslug/site'
import {
  type ContentFile,
  contentFileAt,
  type FinishedPage,
  type Page,
  pathKey,
  projectPath,
  readBuiltSite,
  readFragment,
  readIdsOf,
  statOf,
} from '@permaslug/site/host'
import type { Session } from '../session.ts'
import { findOwnPages } from './own-pages.ts'
import type { Output, OutputPage } from './read-output.ts'

export interface SitePages {
  pages: FinishedPage[]
  /** Those that are in the output. */
  built: Map<OutputPage, FinishedPage>
  /** Every file that a page shows. */
  sources: Map<string, ContentFile>
  /** The page that a link to each file leads to. */
  homes: Map<ContentFile, FinishedPage>
  /** The pages that show another's file under a like path, as for a language that lacks it, and their originals. */
  copies: Map<FinishedPage, FinishedPage>
  /** The files that a server renders. */
  onDemand: ContentFile[]
  /** The `pathKey` of each HTML file that is no page. */
  otherPaths: Set<string>
  problems: Problem[]
}

/** With no text to be recognised by, a page is known by its path alone. */
const NO_SECTIONS = [{ id: '', depth: 0, text: '', print: '' }]

/** Whether two paths differ only in how they start: `/guide` and `/de/guide`. */
function isParallel(a: string, b: string): boolean {
  const lastOf = (path: string) => path.slice(path.lastIndexOf('/'))
  return lastOf(a) === lastOf(b) || (b.startsWith(`${a}/`) && lastOf(b) === b.slice(a.length))
}

class PageReader {
  readonly found: SitePages = {
    pages: [],
    built: new Map(),
    sources: new Map(),
    homes: new Map(),
    copies: new Map(),
    onDemand: [],
    otherPaths: new Set(),
    problems: [],
  }
  readonly #session: Session
  readonly #read = new Map<string, Page | undefined>()

  constructor(session: Session) {
    this.#session = session
  }

  async readOutput({ dir, pages }: Output): Promise<void> {
    const { settings, routes, collections } = this.#session
    const { found } = this
    const { homes, owners } = findOwnPages(pages, (file) => {
      const { frontmatter, title } = this.#pageOf(file) ?? {}
      const slugs = [frontmatter?.slug, collections.nameOf(file)?.slug].flatMap((slug) =>
        slug ? `${slug}` : [],
      )
      return { slugs, title }
    })
    const originalOf = (page: OutputPage) =>
      page.files
        .map((file) => homes.get(file))
        .find(
          (home) =>
            home && home !== page && owners.has(home) && !page.isFixed && isParallel(home.key, page.key),
        )
    // A page that is written by hand has sections of its own, around the file that it shows.
    const isWhole = (page: OutputPage) =>
      owners.has(page)
        ? page.isFixed && routes.pathOf(owners.get(page) as string) === undefined
        : !originalOf(page)
    const files = pages.filter(isWhole).map(({ file }) => file)
    const { root, options } = settings
    const whole = await readBuiltSite(
      { dir, files, unfollowed: [] },
      { root, base: routes.base, selector: options.selector },
    )
    const byFile = new Map(whole.pages.map((page) => [page.absolute, page]))
    found.otherPaths = whole.otherPaths
    found.problems = whole.problems.map((problem) => ({ ...problem, severity: 'warning' }))

    for (const page of pages) {
      const [owner, read] = [owners.get(page), byFile.get(page.file.absolute)]
      if (isWhole(page) && !read) continue
      const isList = owner === undefined && page.files.some((file) => (homes.get(file) ?? page) !== page)
      const finished = {
        path: page.path,
        shown: projectPath(root, page.file.absolute),
        sections: read && !isList ? read.sections : NO_SECTIONS,
        readTexts: read?.readTexts,
        claims: read?.claims ?? [],
        readIds: () => readIdsOf(page.file),
      }
      found.built.set(
        page,
        owner === undefined ? finished : this.#owned(finished, owner, read ? undefined : page),
      )
      for (const file of page.files) this.#sourceOf(file)
    }
    for (const [page, finished] of found.built) {
      const original = owners.has(page) ? undefined : found.built.get(originalOf(page) as OutputPage)
      if (original) found.copies.set(finished, original)
      found.pages.push(finished)
    }
    for (const [file, page] of homes) {
      const home = found.built.get(page)
      if (home) found.homes.set(this.#sourceOf(file), home)
    }
  }

  /** Those whose folders have known URLs are read from their Markdown. Others stay as the last build saw them. */
  addOnDemand(rendered: readonly string[]): void {
    const { site, routes, settings } = this.#session
    const { found } = this
    const taken = new Set(found.pages.map(({ path }) => pathKey(path)))
    const add = (page: FinishedPage, file: string | undefined) => {
      const key = pathKey(page.path)
      if (taken.has(key) || !routes.isOnDemand(key) || (file && found.sources.has(file))) return false
      taken.add(key)
      found.pages.push(page)
      if (file) found.homes.set(this.#sourceOf(file), page)
      return true
    }
    if (!site) return
    for (const page of site.finishedPages) {
      const file = resolve(settings.root, page.shown)
      if (add(page, file)) found.onDemand.push(this.#sourceOf(file))
    }
    const { lock } = this.#session.lockFor(rendered.map((file) => contentFileAt(file, settings.root).key))
    for (const { path, file, removed, anchors } of lock.pages) {
      const absolute = file === undefined ? undefined : resolve(settings.root, file)
      if (removed || (absolute && (!statOf(absolute) || site.page(absolute)))) continue
      const sections = anchors.filter((anchor) => !anchor.removed)
      const ids = new Set(sections.flatMap(({ id, was = [] }) => [id, ...was.map((url) => url.slice(1))]))
      const own = sections.map(({ was = [], ...section }) => ({
        ...section,
        anchors: was.flatMap((url) => (url.startsWith('#') ? url.slice(1) : [])),
      }))
      add({ path, file, shown: file ?? path, sections: own, claims: [], readIds: () => ids }, absolute)
    }
  }

  /** The command reads the Markdown in folders whose URLs it knows. It must leave all other pages to the build. */
  markBuilt(): void {
    const { collections } = this.#session
    const { pages, homes, onDemand } = this.found
    const seen = new Map(
      [...homes].map(([{ absolute }, { path }]) => [absolute, { path: pathKey(path), built: true } as const]),
    )
    const folders = collections.foldersBy((file) => seen.get(file))
    const readable = new Set(onDemand.map(({ key }) => key))
    for (const { absolute, key } of homes.keys()) {
      const dir = collections.nameOf(absolute)?.folder.dir
      const isKnown = folders.some((folder) => folder.dir === dir)
      if (isKnown && this.#pageOf(absolute)?.frontmatter.draft !== true) readable.add(key)
    }
    for (const page of pages) if (!readable.has(page.file ?? '')) page.built = true
  }

  /** `page` is given if the file's HTML is all of its content. */
  #owned(finished: FinishedPage, file: string, page: OutputPage | undefined): FinishedPage {
    const source = this.#pageOf(file)
    const name = this.#session.collections.nameOf(file)
    const at = name && name.slug !== name.wanted ? finished.path.lastIndexOf(name.slug) : -1
    this.found.problems.push(...(source?.claimProblems ?? []))
    return {
      ...finished,
      file: this.#sourceOf(file).key,
      shown: this.#sourceOf(file).file,
      ...(page && readFragment(page.html.get(file) as string, source?.title)),
      claims: [...finished.claims, ...(source?.claims ?? [])],
      ...(name &&
        at >= 0 && {
          wanted: finished.path.slice(0, at) + name.wanted + finished.path.slice(at + name.slug.length),
        }),
    }
  }

  #sourceOf(file: string): ContentFile {
    const { settings, collections } = this.#session
    let source = this.found.sources.get(file)
    if (!source) {
      const name = collections.nameOf(file)
      source = contentFileAt(file, settings.root, name?.locale)
      if (name) source.folder = { ...name.folder, locale: name.locale }
      this.found.sources.set(file, source)
    }
    return source
  }

  /** Astro has read the file, so a fault that we find in it is no reason to stop. */
  #pageOf(file: string): Page | undefined {
    if (!this.#read.has(file)) {
      const page = this.#session.frontmatter.read(contentFileAt(file, this.#session.settings.root))
      this.#read.set(file, page && 'rule' in page ? undefined : page)
    }
    return this.#read.get(file)
  }
}

/** `rendered` has the files that Astro has rendered. */
export async function readSitePages(
  session: Session,
  output: Output,
  rendered: readonly string[],
): Promise<SitePages> {
  const reader = new PageReader(session)
  await reader.readOutput(output)
  reader.addOnDemand(rendered)
  reader.markBuilt()
  return reader.found
}
