import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import type { HeadingOptions, NamingFor, PageView, ResolvedLink, SiteView } from '@permaslug/core/content'
import { changesOf, guessesAmong } from '../../check/guesses.ts'
import { reportUnreadKanji } from '../../check/kanji.ts'
import { Layout } from '../../check/links/layout.ts'
import { type LinkFix, LinkResolver } from '../../check/links/resolver.ts'
import { reportLock } from '../../check/lock-problems.ts'
import { reportRomanizedScript } from '../../check/romanized-script.ts'
import type { UrlChange } from '../../check/url-changes.ts'
import type { Settings } from '../../config/settings.ts'
import { projectPath } from '../../files/names.ts'
import type { LiveAnswer } from '../../lock/live-site.ts'
import type { LockState } from '../../lock/lock-file.ts'
import { checkOriginalLocale } from '../../match/translations/pair-pages.ts'
import type { NamedPage } from '../../name/named-pages.ts'
import { type Manifest, manifestOf } from '../../place/manifest.ts'
import { idsOn, type PageIds } from '../../place/page-ids.ts'
import { type ContentPlan, planContent } from '../../place/plan-content.ts'
import type { RedirectTable } from '../../place/redirect-table.ts'
import { byPlace, hasErrors, type Problem } from '../../problems/problems.ts'
import { asDraft } from '../../read/markdown/page.ts'
import type { Content } from '../../read/markdown/page-store.ts'
import type { FinishedPage } from '../../read/outline.ts'
import { publicLockOf, saveLock } from '../../write/save-lock.ts'

/** What an integration can ask about one page. */
export interface SitePage extends PageView {
  path: string
  /** The path below the base of its content folder. */
  slug: string
  /** Its links as written. With `resolveLink`, they tell when its HTML has to be made again. */
  links: readonly string[]
  /** On a translation, with `sharedIds`: the current names of its headings in both languages, each with its index. */
  synonyms: ReadonlyMap<string, number> | undefined
  resolveLink(url: string): ResolvedLink
}

function realPath(file: string): string {
  try {
    return realpathSync(file).normalize('NFC')
  } catch {
    return file
  }
}

/** A site at one moment, with what our integrations need of it. `run/public.ts` describes the members that users see. */
export class Site implements SiteView {
  readonly manifest: Manifest
  readonly problems: Problem[]
  readonly #settings: Settings
  readonly #content: Content
  readonly #lock: LockState
  readonly #plan: ContentPlan
  readonly #layout: Layout
  readonly #links: LinkResolver
  #byRealPath: Map<string, number> | undefined

  constructor(settings: Settings, content: Content, lock: LockState, previous?: Site) {
    const plan = planContent(content.pages, lock.lock, settings)
    checkOriginalLocale(plan.pages, settings.sharedIds)
    this.#settings = settings
    this.#content = content
    this.#lock = lock
    this.#plan = plan
    this.manifest = manifestOf(plan, settings)
    this.#layout = Layout.of(plan, this.manifest, previous ? previous.#layout : undefined)
    this.#links = new LinkResolver(plan, this.#layout, settings)

    const own = [
      content.problems,
      plan.problems,
      ...plan.pages.map((named) => named.page.problems),
      ...[...plan.ids.values()].map((ids) => ids.problems),
    ].flat()
    // A page that an error left out must not be reported as removed.
    const isSound = !hasErrors(own)
    this.problems = own
      .concat(
        reportUnreadKanji(plan.pages, settings),
        reportRomanizedScript(plan.pages, settings),
        settings.links === 'off' ? [] : this.#links.check(),
        isSound ? reportLock(plan, lock, settings, 'content') : [],
      )
      .sort(byPlace)
  }

  get settings(): Settings {
    return this.#settings
  }

  get redirectTable(): RedirectTable {
    return this.#layout.table
  }

  get guesses(): UrlChange[] {
    return this.#plan.lock.pages.length === 0 ? [] : guessesAmong(changesOf(this.#plan))
  }

  get versions(): string[] {
    return this.#plan.editions.versionFolders
  }

  /** With `published`: the copy of the lock that `writeRedirects` puts into the output. */
  get publicLock(): Uint8Array | undefined {
    return this.#lock.live && publicLockOf(this.#lock, this.#plan, this.#unlistedPaths())
  }

  /** With `published`: what the live site said. */
  get liveAnswer(): LiveAnswer | undefined {
    return this.#lock.live
  }

  get namingFor(): NamingFor {
    return this.#settings.namingFor
  }

  get headingOptions(): HeadingOptions {
    return this.#settings.headings
  }

  page(file: string): SitePage | undefined {
    const named = this.#plan.pages[this.#indexOf(file) ?? -1]
    if (!named) return undefined
    const { path, slug } = this.#plan.placements.get(named) ?? named
    return {
      path,
      slug,
      locale: named.locale,
      headings: this.#plan.ids.get(named)?.headings ?? [],
      synonyms: this.#plan.ids.get(named)?.synonyms,
      movedAnchors: this.movedFrom(path),
      links: named.page.links.map(({ url }) => url),
      resolveLink: (url) => this.#links.resolve(named, url),
    }
  }

  /** For each outdated link, how to write it now. */
  get linkFixes(): LinkFix[] {
    return this.#plan.pages.flatMap((named) =>
      [...new Set(named.page.links.map(({ url }) => url))].flatMap(
        (url) => this.#links.fixOf(named, url) ?? [],
      ),
    )
  }

  /** The pages that are no drafts, with the paths and ids that they were given. */
  get finishedPages(): FinishedPage[] {
    const { published, ids, owners } = this.#plan
    return published.map((named) => {
      const own = ids.get(named) as PageIds
      const path = owners.pathOf(named)
      const sections = named.sections.map((section, index) => {
        const { id = '', aliases = [] } = own.headings[index - 1] ?? {}
        return { ...section, id, anchors: [...aliases, ...(section.anchors ?? [])] }
      })
      const { file, claims, page, readTexts } = named
      const wanted = path === named.path ? undefined : named.path
      return { path, wanted, file, sections, claims, shown: page.file, readTexts, readIds: () => idsOn(own) }
    })
  }

  movedFrom(path: string): [id: string, url: string][] {
    return this.redirectTable.movedFrom(path)
  }

  redirectFrom(path: string): string | undefined {
    return this.redirectTable.redirectFrom(path)
  }

  hasRoute(path: string): boolean {
    return this.redirectTable.hasRoute(path)
  }

  saveLock(unpublished: ReadonlySet<string> = new Set()): boolean {
    if (hasErrors(this.problems)) return false
    const pages = this.#content.pages.map((page) => (unpublished.has(page.file) ? asDraft(page) : page))
    return saveLock(this.#settings, this.#lock, (lock) =>
      lock === this.#lock.lock && unpublished.size === 0
        ? this.#plan
        : planContent(pages, lock, this.#settings),
    )
  }

  /** The pages whose front matter says `noindex`, and that no other file links to. */
  #unlistedPaths(): string[] {
    const { pages, owners } = this.#plan
    const unlisted = new Set(pages.filter(({ isNoindex }) => isNoindex))
    for (const from of unlisted.size === 0 ? [] : this.#plan.published) {
      const targets = new Set<number>()
      for (const { url } of from.page.links) this.#links.resolve(from, url, targets)
      for (const index of targets) if (pages[index] !== from) unlisted.delete(pages[index] as NamedPage)
    }
    return [...unlisted].map((page) => owners.pathOf(page))
  }

  /** Bundlers hand over real paths, so a file behind a symbolic link is known by both of its names. */
  #indexOf(file: string): number | undefined {
    const { byAbsolute, byFile } = this.#layout
    const index =
      byAbsolute.get(file) ?? byFile.get(projectPath(this.#settings.root, resolve(file)).normalize('NFC'))
    if (index !== undefined) return index
    this.#byRealPath ??= new Map(
      this.#plan.pages.map(({ page }: NamedPage, each) => [realPath(page.absolute), each]),
    )
    return this.#byRealPath.get(realPath(resolve(file)))
  }
}
