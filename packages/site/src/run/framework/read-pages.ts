// Reads a framework's output as `keep` does, except that the page of a Markdown file is read from that file's HTML alone.
import { readFileSync } from 'node:fs'
import { statOf } from '../../files/stat.ts'
import { remember } from '../../lists/collections.ts'
import { type BuiltFile, type BuiltFolder, listFolder, pathOfFile } from '../../read/html/built-files.ts'
import {
  type BuiltPage,
  type BuiltSite,
  isLockable,
  type PageFragment,
  readBuiltSite,
} from '../../read/html/built-site.ts'
import { isNoindex, type Page } from '../../read/markdown/page.ts'
import { contentFileAt } from '../../read/markdown/walk.ts'
import { pathKey } from '../../urls/paths.ts'
import type { Sources } from './file-names.ts'
import type { FrameworkOutput } from './output.ts'
import { findOwnPages, isCopyOf, type Showing } from './own-pages.ts'
import type { PredictedSite } from './predicted-site.ts'
import type { Shown, ShownFiles } from './shown-files.ts'

export interface Reading {
  project: Sources
  output: FrameworkOutput
  shown: ShownFiles
  /** Set if a server renders some of the pages. */
  predicted: PredictedSite | undefined
}

export interface FrameworkPages {
  folder: BuiltFolder
  site: BuiltSite
  shownOn: Map<BuiltPage, Shown>
  /** The page that a link to each file leads to. */
  homes: Map<string, BuiltPage>
  /** The pages that repeat another under a like path, as for a language that lacks a translation, with their originals. */
  copies: Map<BuiltPage, BuiltPage>
}

interface OutputPage extends Showing {
  file: BuiltFile
  shown: Shown
}

/** The path of a page as the framework links to it. */
function pathOf({ name }: BuiltFile, { output, project }: Reading): string {
  const { trailingSlash } = project.settings
  const path = pathOfFile(name, output.routes.base)
  const isFolder = path.endsWith('/')
  if (path === '/') return path
  // Where pages are folders, a path ends in `.html` only if its route was named so.
  if (output.pagesAreFolders) return isFolder && !trailingSlash ? path.slice(0, -1) : path
  return isFolder ? path : path.replace(/\.html$/, trailingSlash ? '/' : '')
}

function listPages({ files }: BuiltFolder, reading: Reading): OutputPage[] {
  const { output, shown } = reading
  const pages = files
    .filter((file) => isLockable(file) && output.isRendered(file.name))
    .map((file) => ({ file, path: pathOf(file, reading) }))
  const titles = new Map<BuiltFile, string>()
  const readTitle = ({ absolute }: BuiltFile) =>
    /<title[^>]*>([^<]*)/.exec(readFileSync(absolute, 'utf8'))?.[1] ?? ''
  return [...shown.on(pages)].map(([{ file, path }, shown]) => ({
    file,
    shown,
    key: pathKey(path),
    files: [...shown.keys()],
    isFixed: output.routes.fixed.has(pathKey(path)),
    readTitle: () => remember(titles, file, () => readTitle(file)),
  }))
}

/** A file as far as its front matter. The framework has read it, so a fault that we find in it is no reason to stop. */
export function sourceOf(file: string, { frontmatter, settings }: Sources): Page | undefined {
  const page = frontmatter.read(contentFileAt(file, settings.root))
  return page && 'rule' in page ? undefined : page
}

/** Makes a page the page of a file: it gets the file's name, title and front matter `aliases`. */
function giveToFile(page: BuiltPage, file: string, site: BuiltSite, { project, output }: Reading): void {
  const source = sourceOf(file, project)
  const { key, file: shown } = source ?? contentFileAt(file, project.settings.root)
  Object.assign(page, { file: key, shown, claims: [...page.claims, ...(source?.claims ?? [])] })
  page.isNoindex ||= source && isNoindex(source)
  site.problems.push(...(source?.claimProblems ?? []))
  const { slug = '', wanted = '' } = output.nameOf(file) ?? {}
  const at = slug === wanted ? -1 : page.path.lastIndexOf(slug)
  if (at >= 0) page.wanted = page.path.slice(0, at) + wanted + page.path.slice(at + slug.length)
}

export async function readPages(reading: Reading): Promise<FrameworkPages> {
  const { project, output, shown } = reading
  const { root, options } = project.settings
  const listed = statOf(output.dir) ? listFolder(output.dir) : { dir: output.dir, files: [], unfollowed: [] }
  const folder = { ...listed, files: listed.files.filter(({ name }) => output.isServed(name)) }
  const pages = listPages(folder, reading)
  const { homes, owners } = findOwnPages(pages, (file) => {
    const { frontmatter, title } = sourceOf(file, project) ?? {}
    return { slugs: [frontmatter?.slug, output.nameOf(file)?.slug].filter(Boolean).map(String), title }
  })
  const homesOn = (page: OutputPage) =>
    page.files.flatMap((file) => homes.get(file) ?? []).filter((home) => home !== page)
  const originalOf = (page: OutputPage) =>
    owners.has(page) ? undefined : homesOn(page).find((home) => owners.has(home) && isCopyOf(home, page))

  /** A page that was written by hand has content of its own around its file, so it is read whole. A copy has no content. */
  const fragmentOf = (page: OutputPage): PageFragment | undefined => {
    const owner = owners.get(page)
    const isHandWritten = page.isFixed && output.routes.fixed.get(page.key) !== owner
    if (owner === undefined ? !originalOf(page) : isHandWritten) return undefined
    const [html = '', title] =
      owner === undefined ? [] : [page.shown.get(owner), sourceOf(owner, project)?.title]
    return { html, title, readOutline: () => shown.fragments.read(html).outline }
  }
  const fragments = new Map<BuiltFile, PageFragment>()
  for (const page of pages) {
    const fragment = fragmentOf(page)
    if (fragment) fragments.set(page.file, fragment)
  }
  const site = await readBuiltSite(folder, {
    root,
    base: output.routes.base,
    selector: options.selector,
    isPage: output.isRendered,
    pathOf: (file) => pathOf(file, reading),
    fragments,
  })
  site.problems = site.problems.map((problem) => ({ ...problem, severity: 'warning' }))

  const byAbsolute = new Map(site.pages.map((page) => [page.absolute, page]))
  const builtOf = (page: OutputPage | undefined) => page && byAbsolute.get(page.file.absolute)
  const result: FrameworkPages = { folder, site, shownOn: new Map(), homes: new Map(), copies: new Map() }
  for (const page of pages) {
    const [built, owner, original] = [builtOf(page), owners.get(page), builtOf(originalOf(page))]
    if (!built) continue
    result.shownOn.set(built, page.shown)
    for (const file of page.files) if (homes.get(file) === page) result.homes.set(file, built)
    if (original) result.copies.set(built, original)
    if (owner !== undefined) giveToFile(built, owner, site, reading)
    built.borrowsFrom = [...new Set(homesOn(page))].flatMap((home) => builtOf(home) ?? [])
    // Astro never hydrates rendered Markdown, whatever islands stand beside it.
    built.isStatic = page.files.length > 0
  }
  return result
}
