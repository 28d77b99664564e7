// For a host that knows which file became which built page.
import { dirname } from 'node:path'
import { decodeUrlPart, type Link, type ResolvedLink } from '@permaslug/core/content'
import { Layout } from '../../check/links/layout.ts'
import { LinkResolver } from '../../check/links/resolver.ts'
import type { Folder, Settings } from '../../config/settings.ts'
import { projectPath } from '../../files/names.ts'
import { remember } from '../../lists/collections.ts'
import type { NamedPage } from '../../name/named-pages.ts'
import type { PageIds } from '../../place/page-ids.ts'
import type { Plan } from '../../place/plan.ts'
import type { RedirectTable } from '../../place/redirect-table.ts'
import { byPlace, type Problem } from '../../problems/problems.ts'
import { contentFileAt } from '../../read/markdown/frontmatter-store.ts'
import { emptyDocument, readPage } from '../../read/markdown/page.ts'
import { loadParser } from '../../read/markdown/satteri.ts'
import type { ContentFile } from '../../read/markdown/walk.ts'
import type { FinishedPage } from '../../read/outline.ts'
import { collisionKey, pathKey } from '../../urls/paths.ts'

const isIndex = ({ inFolder }: ContentFile) => /(?:^|\/)index\.[^./]+$/i.test(inFolder)

/** A built page as the link resolver takes one, under the name of a file that it shows. */
function asNamed(built: FinishedPage, source: ContentFile): NamedPage {
  const headings = built.sections
    .slice(1)
    .map(({ depth, text }) => ({ depth, text, rawText: text, explicitId: undefined, line: 1, column: 1 }))
  return {
    ...built,
    page: { ...emptyDocument(), ...source, headings, claims: [], claimProblems: [] },
    slug: '',
    locale: source.folder.locale,
    order: undefined,
    date: undefined,
    isLiteral: false,
    collisionKey: collisionKey(built.path),
    isIndex: isIndex(source),
    original: undefined,
  }
}

/** A file that is gone most likely had its page beside those of its neighbours. The innermost folder is last. */
function foldersOf(homes: ReadonlyMap<ContentFile, FinishedPage>, { root, base }: Settings): Folder[] {
  const folders = new Map<string, Folder>([[root, { dir: root, name: '', base, locale: undefined }]])
  for (const [source, { path }] of homes) {
    const dir = dirname(isIndex(source) ? dirname(source.absolute) : source.absolute)
    const above = pathKey(path).replace(/\/[^/]*$/, '')
    remember(folders, dir, () => ({
      dir,
      name: projectPath(root, dir),
      base: above,
      locale: source.folder.locale,
    }))
  }
  return [...folders.values()].sort((a, b) => a.dir.length - b.dir.length)
}

/** Resolves the links that authors wrote in files, by the pages and ids that were really built. */
export class SourceLinks {
  readonly #settings: Settings
  readonly #resolver: LinkResolver
  readonly #ofFile = new Map<string, NamedPage>()
  readonly #ofPage = new Map<FinishedPage, NamedPage>()
  readonly #results = new Map<string, Map<string, ResolvedLink>>()

  /** `homes` has the page that a link to each file leads to. `host.hasPath` must know all else that is served. */
  constructor(
    plan: Plan<FinishedPage>,
    { redirects, movedAnchors }: RedirectTable,
    homes: ReadonlyMap<ContentFile, FinishedPage>,
    settings: Settings,
  ) {
    const ids = new Map<NamedPage, PageIds>()
    const add = (built: FinishedPage, source: ContentFile) => {
      const named = asNamed(built, source)
      ids.set(named, plan.ids.get(built) as PageIds)
      this.#ofPage.set(built, named)
      return named
    }
    for (const [source, built] of homes) this.#ofFile.set(source.absolute, add(built, source))
    for (const built of plan.published)
      if (!this.#ofPage.has(built))
        add(built, contentFileAt(`${settings.root}/${built.shown}`, settings.root))
    const pages = [...ids.keys()]
    const content = {
      ...plan,
      published: pages,
      pages,
      ids,
      placements: new Map(pages.map((each) => [each, each])),
    }
    const layout = new Layout(content, { version: 1, routes: [], redirects, movedAnchors }, '')
    // Any other Markdown file has no page.
    const host = { ...settings.host, includes: () => false }
    this.#settings = { ...settings, folders: foldersOf(homes, settings), host }
    this.#resolver = new LinkResolver(content, layout, this.#settings)
  }

  /** `shownOn` stands in for a file that has no page of its own. */
  resolve(source: ContentFile, shownOn: FinishedPage, url: string): ResolvedLink {
    return remember(
      remember(this.#results, source.absolute, () => new Map()),
      url,
      () => {
        const other = this.#ofPage.get(shownOn) as NamedPage
        const borrowed = () => (/^[#?]/.test(url) ? other : { ...other, page: { ...other.page, ...source } })
        return this.#resolver.resolve(this.#ofFile.get(source.absolute) ?? borrowed(), url)
      },
    )
  }

  /** The problems of the links that were resolved, each at its places in its file. Only those files are parsed. */
  async report(isMended: (url: string) => boolean): Promise<Problem[]> {
    const problems: Problem[] = []
    for (const [absolute, results] of this.#results) {
      const source = contentFileAt(absolute, this.#settings.root)
      let written: Link[] | undefined
      for (const [url, { problem }] of results) {
        if (!problem || (problem.rule === 'missing-page' && isMended(url))) continue
        await loadParser()
        written ??= this.writtenIn(source)
        const places = written.filter((link) => decodeUrlPart(link.url) === decodeUrlPart(url))
        const placed = places.map(({ line, column }) => ({ file: source.file, line, column, ...problem }))
        problems.push(...(placed.length > 0 ? placed : [{ file: source.file, ...problem }]))
      }
    }
    return problems.sort(byPlace)
  }

  /** A file's links. It needs `loadParser`. */
  writtenIn(source: ContentFile): Link[] {
    const page = readPage(source, { allowsLateFrontmatter: this.#settings.host.allowsLateFrontmatter })
    return page && !('rule' in page) ? page.links : []
  }
}
