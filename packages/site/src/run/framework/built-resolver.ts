// The link resolver knows Markdown pages. This presents a build's pages to it as if each were the file that it shows.
import { dirname } from 'node:path'
import type { ResolvedLink } from '@permaslug/core/content'
import { Layout } from '../../check/links/layout.ts'
import { type LinkFix, LinkResolver } from '../../check/links/resolver.ts'
import type { Folder, Settings } from '../../config/settings.ts'
import { isMarkdown, projectPath } from '../../files/names.ts'
import { remember } from '../../lists/collections.ts'
import type { NamedPage } from '../../name/named-pages.ts'
import type { PageIds } from '../../place/page-ids.ts'
import type { Plan } from '../../place/plan.ts'
import type { RedirectTable } from '../../place/redirect-table.ts'
import { emptyDocument } from '../../read/markdown/page.ts'
import { type ContentFile, contentFileAt } from '../../read/markdown/walk.ts'
import { type FinishedPage, isEntry } from '../../read/outline.ts'
import { collisionKey, pathKey, splitUrl } from '../../urls/paths.ts'

/** Each method takes a link that is written in `source`. `shownOn` is used if that file has no page of its own. */
export interface BuiltResolver {
  resolve(source: ContentFile, shownOn: FinishedPage, url: string): ResolvedLink
  fixOf(source: ContentFile, shownOn: FinishedPage, url: string): LinkFix | undefined
}

/** The page that a link to each file leads to. */
export type Homes = ReadonlyMap<ContentFile, FinishedPage>

const isIndex = ({ inFolder }: ContentFile) => /(?:^|\/)index\.[^./]+$/i.test(inFolder)

function asMarkdownPage(built: FinishedPage, source: ContentFile): NamedPage {
  const headings = built.sections
    .slice(1)
    // GitHub makes no anchor from an entry's words.
    .map((section) => (isEntry(section) ? { ...section, text: '' } : section))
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

/**
 * A link to a file that is gone is followed through the path that the file had. That path was most likely beside those
 * of its neighbours, so each folder gets the base that its files are served under. The innermost folder is last.
 */
function guessFolders(homes: Homes, { root, base }: Settings): Folder[] {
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

/** `hasPath` says whether the site serves anything else at a path. */
export function builtResolver(
  { plan, table, homes }: { plan: Plan<FinishedPage>; table: RedirectTable; homes: Homes },
  settings: Settings,
  hasPath: (path: string) => boolean,
): BuiltResolver {
  const { root } = settings
  // A page without a file of its own goes under the name of its HTML file.
  const withFile = new Set(homes.values())
  const others = plan.published.filter((page) => !withFile.has(page))
  const pairs = [
    ...homes,
    ...others.map((page) => [contentFileAt(`${root}/${page.shown}`, root), page] as const),
  ]
  const all = pairs.map(([source, built]) => ({ built, named: asMarkdownPage(built, source) }))

  const pages = all.map(({ named }) => named)
  const ids = new Map(all.map(({ built, named }) => [named, plan.ids.get(built) as PageIds]))
  const content = {
    ...plan,
    published: pages,
    pages,
    ids,
    placements: new Map(pages.map((page) => [page, page])),
  }
  const layout = new Layout(
    content,
    { version: 1, routes: [], redirects: table.redirects, movedAnchors: table.movedAnchors },
    '',
  )
  // `includes` makes every other Markdown file one that has no page.
  const host = { ...settings.host, hasPath, includes: () => false }
  const resolver = new LinkResolver(content, layout, {
    ...settings,
    folders: guessFolders(homes, settings),
    host,
  })

  const byFile = new Map(pages.map((named) => [named.page.absolute, named]))
  const byPage = new Map(all.map(({ built, named }) => [built, named]))
  const pageOf = (source: ContentFile, shownOn: FinishedPage, url: string): NamedPage => {
    const own = byFile.get(source.absolute)
    if (own) return own
    // `#id` means the page that shows the file, but `./a.md` counts from the file itself.
    const named = byPage.get(shownOn) as NamedPage
    return /^[#?]/.test(url) ? named : { ...named, page: { ...named.page, ...source } }
  }
  return {
    resolve: (source, shownOn, url) => resolver.resolve(pageOf(source, shownOn, url), url),
    // A file with no page of its own may be shown on several, so only its links to files and from the root are safe to change.
    fixOf(source, shownOn, url) {
      const from = pageOf(source, shownOn, url)
      const fix = resolver.fixOf(from, url)
      const isPortable = [url, fix?.to ?? ''].every(
        (each) => /^(?:\/|https?:)/.test(each) || isMarkdown(splitUrl(each).path),
      )
      return byFile.has(source.absolute) || (isPortable && from.page.absolute === source.absolute)
        ? fix
        : undefined
    },
  }
}
