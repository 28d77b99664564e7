import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { ResolvedLink } from '@permaslug/core/content'
import { type Problem, Project, type Site, type SiteOptions } from '@permaslug/site'
import { CONFIG_FILES } from '@permaslug/site/config'
import {
  FrontmatterStore,
  type Host,
  hostOfCollections,
  isInside,
  isMarkdown,
  type LockState,
  loadParser,
  lockPath,
  openLock,
  pageDigest,
  pathKey,
  resolveSettings,
  type Settings,
  withLiveCopy,
} from '@permaslug/site/host'
import type { AstroConfig, AstroIntegrationLogger, IntegrationResolvedRoute } from 'astro'
import { astroHost } from './astro-defaults.ts'
import type { Collection } from './collections/collection.ts'
import { Collections, type LastPage } from './collections/collections.ts'
import { Entries } from './collections/entries.ts'
import { digestOf, outlineDigest } from './digests.ts'
import { resolveAhead } from './file-links.ts'
import {
  contentConfigDigest,
  contentConfigFiles,
  type LastBuild,
  readLastBuild,
  writeLastBuild,
} from './last-build.ts'
import { writeRecord } from './record.ts'
import { Reporter } from './reporter.ts'
import { Routes } from './routes.ts'

export interface SessionSetup {
  config: AstroConfig
  options: SiteOptions
  logger: AstroIntegrationLogger
  isDev: boolean
  /** Our `glob` runs without the integration, and only names its entries. */
  isAlone?: boolean
  isBuild?: boolean
}

/** All that the integration and the loaders share in one run of Astro. */
export class Session {
  readonly config: AstroConfig
  readonly isDev: boolean
  readonly reporter: Reporter
  readonly routes: Routes
  readonly collections: Collections
  readonly entries: Entries
  settings!: Settings
  frontmatter!: FrontmatterStore
  /** Called when the site has been read anew, with other folders or options. */
  onReopen: (() => void) | undefined
  readonly #inline: SiteOptions & { root: string }
  readonly #isAlone: boolean
  readonly #isBuild: boolean
  #lock!: LockState
  #last: LastBuild
  #byFile: Map<string, LastPage> | undefined
  #project: Project | undefined
  #signature: string | undefined
  #outline: { site: Site; digest: string } | undefined
  #queue: Promise<unknown> = Promise.resolve()

  constructor({ config, options, logger, isDev, isAlone = false, isBuild = false }: SessionSetup) {
    this.config = config
    this.isDev = isDev
    this.reporter = new Reporter(logger, isDev)
    this.routes = new Routes(config)
    this.collections = new Collections(this)
    this.entries = new Entries(this)
    this.#inline = { ...options, root: resolve(fileURLToPath(config.root), options.root ?? '.') }
    this.#isAlone = isAlone
    this.#isBuild = isBuild
    this.#last = isAlone ? {} : readLastBuild(config)
    this.#expectCollections()
  }

  static async open(setup: SessionSetup): Promise<Session> {
    const session = new Session(setup)
    await session.#configure()
    return session
  }

  /** Whether a server renders pages, so that their links and old ids cannot wait for the output. */
  get readsAhead(): boolean {
    return !this.#isAlone && (this.isDev || this.routes.hasOnDemand)
  }

  /** The folders whose URLs are known, read from their Markdown. There is none unless `readsAhead`. */
  get site(): Site | undefined {
    return this.#project?.site
  }

  /** What a dev server can tell without a build. */
  get problems(): Problem[] {
    const outside = ({ file }: Problem) => !this.site?.page(resolve(this.settings.root, file))
    return [...(this.site?.problems ?? []), ...this.collections.problems.filter(outside)]
  }

  get watched(): string[] {
    return [...this.#dirs, ...this.#configFiles, lockPath(this.settings)]
  }

  /** Changes with all that a file's HTML can depend on, beside its text and the options. */
  get outline(): string {
    const { site } = this
    if (!site) return ''
    if (this.#outline?.site !== site)
      this.#outline = { site, digest: digestOf(outlineDigest(site), this.#lastPages) }
    return this.#outline.digest
  }

  digestOf(file: string): string {
    return (this.site && isMarkdown(file) && pageDigest(this.site, file)) || this.outline
  }

  /** The lock, with the live site's copy. That has a hash for each file, which these names can stand for. */
  lockFor(files: Iterable<string | undefined>): LockState {
    return withLiveCopy(this.#lock, files)
  }

  lastPageOf(file: string): LastPage | undefined {
    return this.#lastPages.get(file.normalize('NFC'))
  }

  resolveLink(from: string, url: string): ResolvedLink | undefined {
    const pathOf = (file: string) => this.routes.pathOf(file) ?? this.lastPageOf(file)?.path
    return this.site && resolveAhead(this.site, pathOf, from, url)
  }

  /** What `Project.open` takes, to read the folders whose URLs are known. */
  siteSetup(more: SiteOptions = {}): [SiteOptions, Host] {
    const { routes, collections, settings } = this
    const content = collections.folders
    const built = new Set(this.#last.paths)
    const host: Host = {
      ...settings.host,
      ...hostOfCollections(collections.all),
      hasPath: (path) =>
        routes.isFixed(path) || built.has(path) || routes.fits(routes.patternsBeside(content), path),
    }
    return [{ ...settings.options, config: false, content, ...more }, host]
  }

  /** Takes note of a collection whose loader runs, and gives the one object that stands for it. */
  adopt(collection: Collection): Collection {
    const known = this.collections.add(collection)
    if (known === collection) this.#enqueue(() => this.#open())
    return known
  }

  /** Call it once the loaders have run. */
  confirm(): Promise<void> {
    return this.#enqueue(async () => (this.collections.confirm() ? this.#open() : undefined))
  }

  setRoutes(routes: readonly IntegrationResolvedRoute[]): Promise<void> {
    this.routes.set(routes)
    this.collections.forgetNames()
    return this.#enqueue(() => this.#open(true))
  }

  /** Keeps what a build has shown for the next run, and for the command. */
  remember(built: Pick<LastBuild, 'pages' | 'paths'>): void {
    this.#last = { ...this.#last, ...built }
    this.#byFile = undefined
    this.#record()
  }

  /** Resolves once all changes so far are taken in, and rejects if the last of them could not be. */
  settled(): Promise<unknown> {
    return this.isDev ? this.#queue.catch(() => undefined) : this.#queue
  }

  isAffectedBy(file: string): boolean {
    const files = [...this.watched, ...contentConfigFiles(this.config)]
    return files.some((each) => isInside(each, file))
  }

  /** Takes in a change to a file. */
  update(file: string): Promise<void> {
    this.collections.forgetNames()
    if (contentConfigFiles(this.config).includes(file)) this.#expectCollections()
    return this.#enqueue(async () => {
      if (this.#configFiles.includes(file) || file === lockPath(this.settings)) await this.#configure()
      await this.#open()
      if (this.#project?.isAffectedBy(file)) await this.#project.update([file])
    })
  }

  get #dirs(): string[] {
    return [...this.collections.all.map(({ dir }) => dir), ...(this.#project?.watched.dirs ?? [])]
  }

  get #configFiles(): string[] {
    const { config, root } = this.#inline
    return (config === false ? [] : config ? [config] : CONFIG_FILES).map((name) => resolve(root, name))
  }

  get #lastPages(): Map<string, LastPage> {
    const locked = () =>
      this.#lock.lock.pages.flatMap(({ file, path, removed, built }): [string, LastPage][] =>
        file && !removed ? [[resolve(this.settings.root, file), { path: pathKey(path), built }]] : [],
      )
    this.#byFile ??= new Map(this.#last.pages ?? locked())
    return this.#byFile
  }

  /** Astro keys its cache before a loader has run, so those of the last run stand in until then. */
  #expectCollections(): void {
    const contentConfig = contentConfigDigest(this.config)
    if (contentConfig !== this.#last.contentConfig)
      this.#last = { ...this.#last, contentConfig, collections: [] }
    this.collections.reset(this.#last.collections ?? [])
  }

  #record(): void {
    if (this.#isAlone) return
    this.#last.collections = this.collections.all
    writeLastBuild(this.config, this.#last)
    writeRecord(this, this.#inline, this.#last.paths ?? [])
  }

  #enqueue(task: () => Promise<void>): Promise<void> {
    this.#queue = this.#queue.then(task, task)
    this.#queue.catch(() => undefined)
    return this.#queue as Promise<void>
  }

  async #configure(): Promise<void> {
    // Only a build asks the live site, and only once.
    const settings = await resolveSettings(this.#inline, astroHost(this.config, !this.#isBuild))
    this.#lock = await openLock(settings, settings.options.lock !== 'frozen')
    this.settings = { ...settings, host: { ...settings.host, liveAnswer: this.#lock.live } }
    if (this.#lock.isOn) await loadParser()
    this.frontmatter = new FrontmatterStore(this.settings)
    this.collections.forgetNames()
    this.#byFile = undefined
    this.#signature = undefined
  }

  /** Parses the content again only if the folders have changed. */
  async #open(hasNewRoutes = false): Promise<void> {
    this.#record()
    if (!this.readsAhead) return
    const signature = digestOf(this.collections.folders, this.collections.all)
    if (signature === this.#signature) return void (hasNewRoutes && (await this.#project?.update([])))
    this.#project = await Project.open(...this.siteSetup())
    this.#signature = signature
    this.onReopen?.()
  }
}
