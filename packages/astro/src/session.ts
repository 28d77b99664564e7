import { dirname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Problem, SiteOptions } from '@permaslug/site'
import {
  FrameworkProject,
  isInside,
  type PredictedSite,
  type Prediction,
  projectPath,
  Queue,
  type SeenPage,
  statOf,
} from '@permaslug/site/host'
import type { AstroConfig, AstroIntegrationLogger, IntegrationResolvedRoute } from 'astro'
import { type Collection, Collections } from './collections/collections.ts'
import { Entries } from './collections/entries.ts'
import { astroHost } from './config/astro-defaults.ts'
import {
  contentConfigDigest,
  contentConfigFiles,
  type LastRun,
  readLastRun,
  writeLastRun,
} from './config/last-run.ts'
import { Routes } from './config/routes.ts'
import { digestOf } from './digest.ts'
import { predictFolders } from './predict/predict-folders.ts'
import { recordOf } from './predict/record.ts'
import { Reporter } from './reporter.ts'

export interface SessionSetup {
  config: AstroConfig
  options: SiteOptions
  logger: AstroIntegrationLogger
  command: 'dev' | 'build' | 'sync'
  /** Our `glob` runs without the integration, and only names its entries. */
  isAlone?: boolean
}

/** What the integration and the loaders share in one run of Astro. */
export class Session {
  readonly config: AstroConfig
  readonly isDev: boolean
  readonly reporter: Reporter
  readonly collections: Collections = new Collections(this)
  readonly entries: Entries
  readonly last: LastRun
  /** Each file that our Markdown plugin has worked on in this run, with the problems that it found. */
  readonly rendered: Map<string, Problem[]> = new Map()
  routes: Routes
  project!: FrameworkProject
  /** It exists only where something cannot wait for the output: the pages that a server renders, and shared ids. */
  predicted: PredictedSite | undefined
  /** Called when `predicted` has been replaced. */
  onPredicted: (() => void) | undefined
  readonly #setup: SessionSetup
  readonly #inline: SiteOptions
  readonly #queue = new Queue()
  #predictionDigest: string | undefined

  constructor(setup: SessionSetup) {
    const { config, options, logger, command, isAlone } = setup
    this.config = config
    this.isDev = command === 'dev'
    this.reporter = new Reporter(logger, this.isDev)
    this.routes = new Routes(config)
    this.entries = new Entries(this)
    this.last = isAlone ? {} : readLastRun(config)
    this.#setup = setup
    this.#inline = { ...options, root: resolve(fileURLToPath(config.root), options.root ?? '.') }
    this.#expectCollections()
  }

  static async open(setup: SessionSetup): Promise<Session> {
    const session = new Session(setup)
    await session.#openProject()
    return session
  }

  get watched(): string[] {
    const dirs = [...this.collections.all, ...(this.collections.listed ?? [])].map(({ dir }) => dir)
    return [...dirs, ...this.project.ownFiles]
  }

  /** The Markdown files that Astro has read, in this run or in one whose cache it still uses. */
  get knownFiles(): string[] {
    return [...new Set([...(this.last.files ?? []), ...this.rendered.keys(), ...this.entries.files])].filter(
      statOf,
    )
  }

  /** Where the paths of files are known without a build, and what else the site serves. */
  get prediction(): Prediction {
    const seen = new Map(this.last.pages ?? this.project.lockedPages)
    const folders = predictFolders(this, seen)
    const known = { inline: this.#inline, folders, builtPaths: this.last.paths ?? [] }
    const pageFiles = [...this.routes.fixed].map(([path, file]): [string, SeenPage] => [file, { path }])
    return {
      record: recordOf(this, this.project.settings, known),
      folders,
      files: new Map([...seen, ...pageFiles]),
      localeOf: (file) => this.localeOf(file),
      hasOwnPage: (path) => this.routes.fixed.has(path) || this.routes.isPublic(path),
    }
  }

  localeOf(file: string): string | undefined {
    const { root, locales } = this.project.settings
    const folder = projectPath(root, dirname(file))
      .split('/')
      .find((name) => locales.has(name))
    return this.collections.nameOf(file)?.locale ?? locales.get(folder ?? '')
  }

  /** Call it when a collection's loader runs. */
  addCollection(collection: Collection): void {
    if (this.collections.add(collection)) this.#queue.add(() => this.#predict())
  }

  /** Call it once all loaders have run. */
  confirmCollections(): Promise<void> {
    this.collections.dropUnloaded()
    return this.#queue.add(() => this.#predict())
  }

  setRoutes(routes: readonly IntegrationResolvedRoute[]): Promise<void> {
    this.routes = new Routes(this.config, routes)
    this.collections.forgetNames()
    return this.#queue.add(() => this.#predict())
  }

  /** Saves what this run has learnt: for the next run in Astro's cache, and for the command in `.astro`. */
  save(learnt: LastRun = {}): Prediction {
    const files = this.routes.hasOnDemand ? this.knownFiles : []
    writeLastRun(this.config, Object.assign(this.last, { collections: this.collections.all, files }, learnt))
    const { prediction } = this
    this.project.saveRecord(prediction.record)
    return prediction
  }

  /** Resolves once all changes so far are taken in. Outside a dev server, it rejects if the last one failed. */
  settled(): Promise<unknown> {
    return this.isDev ? this.#queue.last.catch(() => undefined) : this.#queue.last
  }

  isAffectedBy(file: string): boolean {
    const watched = [...this.watched, ...contentConfigFiles(this.config)]
    return watched.some((each) => isInside(each, file)) || this.predicted?.isPlaced(file) === true
  }

  /** Takes in a change to a file. */
  update(file: string): Promise<void> {
    this.collections.forgetNames()
    if (contentConfigFiles(this.config).includes(file)) this.#expectCollections()
    return this.#queue.add(async () => {
      if (this.project.ownFiles.includes(file)) await this.#openProject()
      await this.#predict()
      await this.predicted?.update(file)
    })
  }

  /** Astro asks for our cache key before any loader has run. Until they have, we assume the collections of the last run. */
  #expectCollections(): void {
    const contentConfig = contentConfigDigest(this.config)
    if (contentConfig !== this.last.contentConfig)
      Object.assign(this.last, { contentConfig, collections: [] })
    this.collections.expect(this.last.collections ?? [])
  }

  async #openProject(): Promise<void> {
    // Only a build asks the live site.
    const host = astroHost(this.config, this.#setup.command !== 'build')
    this.project = await FrameworkProject.open(this.#inline, host)
    this.collections.forgetNames()
    this.#predictionDigest = undefined
  }

  /** Reads the Markdown again only if the prediction has changed. */
  async #predict(): Promise<void> {
    if (this.#setup.isAlone) return
    const prediction = this.save()
    if (!this.isDev && !this.routes.hasOnDemand && !this.project.settings.sharedIds) return
    const digest = digestOf(prediction.record, [...prediction.files])
    if (digest === this.#predictionDigest) return
    this.predicted = await this.project.predict(prediction)
    this.#predictionDigest = digest
    this.onPredicted?.()
  }
}
