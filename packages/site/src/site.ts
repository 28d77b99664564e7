import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import type { HeadingOptions, NamingFor, PageView, ResolvedLink, SiteView } from '@permaslug/core/content'
import { reportUnreadKanji } from './check/kanji.ts'
import { Layout } from './check/links/layout.ts'
import { LinkResolver } from './check/links/resolver.ts'
import { reportLosses } from './check/losses.ts'
import { reportRomanizedScript } from './check/romanized-script.ts'
import { reportStaleLock } from './check/stale-lock.ts'
import { compareText } from './collections.ts'
import type { Settings } from './config/settings.ts'
import { projectPath } from './files/names.ts'
import { stampOf } from './files/stat.ts'
import { writeText } from './files/write-text.ts'
import { formatLock, isSameLock } from './lock/format.ts'
import { type LockState, lockPath, readLock } from './lock/lock-file.ts'
import type { NamedPage } from './name/named-pages.ts'
import { type Manifest, manifestOf } from './place/manifest.ts'
import { nextLock } from './place/next-lock.ts'
import { type ContentPlan, planContent } from './place/plan-content.ts'
import type { RedirectTable } from './place/redirect-table.ts'
import { hasErrors, type Problem } from './problems.ts'
import { asDraft } from './read/markdown/page.ts'
import type { Content } from './read/markdown/page-store.ts'

/** What an integration can ask about one page. */
export interface SitePage extends PageView {
  path: string
  /** The path below the base of its content folder. */
  slug: string
  /** Its links as written. With `resolveLink`, they tell when its HTML has to be made again. */
  links: readonly string[]
  resolveLink(url: string): ResolvedLink
}

function byPlace(a: Problem, b: Problem): number {
  return compareText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)
}

function realPath(file: string): string {
  try {
    return realpathSync(file).normalize('NFC')
  } catch {
    return file
  }
}

/** A site at one moment. It never changes; a dev server makes a new one for each edit. */
export class Site implements SiteView {
  readonly manifest: Manifest
  /** Sorted by file and line. */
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
    // A page that has an error is not lost.
    const isSound = !hasErrors(own)
    const isFrozen = settings.options.lock === 'frozen' && !settings.host.isDev
    this.problems = own
      .concat(
        reportUnreadKanji(plan.pages, settings),
        reportRomanizedScript(plan.pages, settings),
        settings.links === 'off' ? [] : this.#links.check(),
        isSound ? reportLosses(plan, settings.root) : [],
        isSound && isFrozen ? reportStaleLock(plan, lock) : [],
      )
      .sort(byPlace)
  }

  get settings(): Settings {
    return this.#settings
  }

  get redirectTable(): RedirectTable {
    return this.#layout.table
  }

  get namingFor(): NamingFor {
    return this.#settings.namingFor
  }

  get headingOptions(): HeadingOptions {
    return this.#settings.headings
  }

  /** The page of a file, which is absolute or relative to the working directory. */
  page(file: string): SitePage | undefined {
    const named = this.#plan.pages[this.#indexOf(file) ?? -1]
    if (!named) return undefined
    const { path, slug } = this.#plan.placements.get(named) ?? named
    return {
      path,
      slug,
      locale: named.locale,
      headings: this.#plan.ids.get(named)?.headings ?? [],
      movedAnchors: this.movedFrom(path),
      links: named.page.links.map(({ url }) => url),
      resolveLink: (url) => this.#links.resolve(named, url),
    }
  }

  /** The ids that have moved away from a path, each with the encoded URL of its section now. */
  movedFrom(path: string): [id: string, url: string][] {
    return this.redirectTable.movedFrom(path)
  }

  /** The encoded path that a path redirects to, if it does. */
  redirectFrom(path: string): string | undefined {
    return this.redirectTable.redirectFrom(path)
  }

  /** Whether a page is at this path. */
  hasRoute(path: string): boolean {
    return this.redirectTable.hasRoute(path)
  }

  /**
   * Records this state as published; call it once a build has succeeded. It writes nothing if the lock is
   * off or frozen, or if the site has errors. Says whether the file changed. `unpublished` has the `file` of routes
   * that the build left out; they count as drafts.
   */
  saveLock(unpublished: ReadonlySet<string> = new Set()): boolean {
    const settings = this.#settings
    if (!this.#lock.isOn || settings.options.lock === 'frozen' || hasErrors(this.problems)) return false
    const file = lockPath(settings)
    // Another build may have published since this one read the lock.
    const state = stampOf(file) === this.#lock.stamp ? this.#lock : readLock(settings)
    const pages = this.#content.pages.map((page) => (unpublished.has(page.file) ? asDraft(page) : page))
    const isAsPlanned = state === this.#lock && unpublished.size === 0
    const next = nextLock(isAsPlanned ? this.#plan : planContent(pages, state.lock, settings))
    return !(state.saved && isSameLock(state.saved, next)) && writeText(file, formatLock(next))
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
