import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import type { HeadingOptions, NamingFor, PageView, ResolvedLink, SiteView } from '@permaslug/core/content'
import { compareText } from './collections.ts'
import type { Settings } from './config/settings.ts'
import { projectPath } from './files/names.ts'
import { stampOf } from './files/stat.ts'
import { writeText } from './files/write-text.ts'
import { Layout } from './links/layout.ts'
import { LinkResolver } from './links/resolver.ts'
import { firstDifference, formatLock, isSameLock, LOCK_FILE } from './lock/format.ts'
import { type LockState, lockPath, readLock } from './lock/lock-file.ts'
import { reportLosses } from './lock/losses.ts'
import { nextLock } from './lock/next-lock.ts'
import { type Manifest, manifestOf } from './manifest.ts'
import { asDraft } from './pages/page.ts'
import type { Content } from './pages/page-store.ts'
import { error, hasErrors, type Problem } from './problems.ts'
import { reportUnreadKanji } from './routes/kanji.ts'
import { encodeAnchor, encodePath, pathKey } from './routes/paths.ts'
import { type Plan, planSite } from './routes/plan.ts'
import type { Wish } from './routes/wishes.ts'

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

function reportStaleLock(plan: Plan, { stamp }: LockState): Problem[] {
  const changed = firstDifference(plan.lock, nextLock(plan))
  if (!changed && stamp !== '') return []
  const fault = stamp === '' ? 'there is no lock' : `the URLs of \`${changed?.file}\` have changed`
  return [
    error(
      'stale-lock',
      { file: LOCK_FILE },
      `The lock is frozen, but ${fault}. Run \`permaslug lock\` and commit the file.`,
    ),
  ]
}

/** A site at one moment. It never changes; a dev server makes a new one for each edit. */
export class Site implements SiteView {
  readonly manifest: Manifest
  /** Sorted by file and line. */
  readonly problems: Problem[]
  readonly #settings: Settings
  readonly #content: Content
  readonly #lock: LockState
  readonly #plan: Plan
  readonly #layout: Layout
  readonly #links: LinkResolver
  #byRealPath: Map<string, number> | undefined

  constructor(settings: Settings, content: Content, lock: LockState, previous?: Site) {
    const plan = planSite(content.pages, lock.lock, settings)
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
      ...plan.wishes.map((wish) => wish.page.problems),
      ...[...plan.ids.values()].map((ids) => ids.problems),
    ].flat()
    // A page that has an error is not lost.
    const isSound = !hasErrors(own)
    const isFrozen = settings.options.lock === 'frozen' && !settings.host.isDev
    this.problems = own
      .concat(
        reportUnreadKanji(plan.wishes, settings),
        settings.links === 'off' ? [] : this.#links.check(),
        isSound ? reportLosses(plan) : [],
        isSound && isFrozen ? reportStaleLock(plan, lock) : [],
      )
      .sort(byPlace)
  }

  get settings(): Settings {
    return this.#settings
  }

  get namingFor(): NamingFor {
    return this.#settings.namingFor
  }

  get headingOptions(): HeadingOptions {
    return this.#settings.headings
  }

  /** The page of a file, which is absolute or relative to the working directory. */
  page(file: string): SitePage | undefined {
    const wish = this.#plan.wishes[this.#indexOf(file) ?? -1]
    if (!wish) return undefined
    const { path, slug } = this.#plan.placements.get(wish) ?? wish
    return {
      path,
      slug,
      locale: wish.locale,
      headings: this.#plan.ids.get(wish)?.headings ?? [],
      movedAnchors: this.movedFrom(path),
      links: wish.page.links.map(({ url }) => url),
      resolveLink: (url) => this.#links.resolve(wish, url),
    }
  }

  /** The ids that have moved away from a path, each with the encoded URL of its section now. */
  movedFrom(path: string): [id: string, url: string][] {
    return (this.#layout.moved.get(pathKey(path)) ?? []).map(([id, to]) => [id, encodeAnchor(to)])
  }

  /** The encoded path that a path redirects to, if it does. */
  redirectFrom(path: string): string | undefined {
    const to = this.#layout.redirects.get(pathKey(path))
    return to && encodePath(to)
  }

  /** Whether a page is at this path. */
  hasRoute(path: string): boolean {
    return this.#layout.byPath.has(pathKey(path))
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
    const next = nextLock(isAsPlanned ? this.#plan : planSite(pages, state.lock, settings))
    return !(state.saved && isSameLock(state.saved, next)) && writeText(file, formatLock(next))
  }

  /** Bundlers hand over real paths, so a file behind a symbolic link is known by both of its names. */
  #indexOf(file: string): number | undefined {
    const { byAbsolute, byFile } = this.#layout
    const index =
      byAbsolute.get(file) ?? byFile.get(projectPath(this.#settings.root, resolve(file)).normalize('NFC'))
    if (index !== undefined) return index
    this.#byRealPath ??= new Map(
      this.#plan.wishes.map(({ page }: Wish, each) => [realPath(page.absolute), each]),
    )
    return this.#byRealPath.get(realPath(resolve(file)))
  }
}
