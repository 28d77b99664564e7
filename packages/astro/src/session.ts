import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { type Problem, Project, type Site, type SiteOptions } from '@permaslug/site'
import { CONFIG_FILES, loadConfig, mergeOptions } from '@permaslug/site/config'
import { type Host, isInside } from '@permaslug/site/host'
import type { AstroConfig, AstroIntegrationLogger, IntegrationResolvedRoute } from 'astro'
import { astroDefaults, translationsOf } from './discovery/astro-defaults.ts'
import {
  type Collection,
  confirm,
  contentConfigFiles,
  declaredCollections,
  readContentConfig,
} from './discovery/collections.ts'
import { type ContentMap, isRouted, type LoadedFolder, mapContent } from './discovery/content-map.ts'
import { Entries } from './entries/entries.ts'
import { OtherRoutes } from './other-routes.ts'
import { writeRecord } from './record.ts'
import { Reporter } from './reporter.ts'

export interface SessionSetup {
  config: AstroConfig
  options: SiteOptions
  logger: AstroIntegrationLogger
  isDev: boolean
  /** Our `glob` runs without the integration, and cares for its own collection only. */
  only?: Collection
}

interface State {
  contentMap: ContentMap
  /** One for each group of folders. */
  projects: Project[]
}

/** The site's folders, and then each unrouted collection alone. Those give ids, but no links and no lock. */
function groupsOf({ folders, unrouted }: ContentMap): LoadedFolder[][] {
  return [folders, ...unrouted.map((each) => [{ dir: each.dir, collections: [each] }])]
}

function filesOf({ manifest, settings }: Site): string[] {
  return manifest.routes.map(({ file }) => resolve(settings.root, file))
}

function signatureOf(contentMap: ContentMap): string {
  return JSON.stringify(groupsOf(contentMap), ['dir', 'base', 'locale'])
}

/** All that the integration and the loaders share in one run of Astro. */
export class Session {
  readonly config: AstroConfig
  readonly isDev: boolean
  readonly reporter: Reporter
  readonly routes: OtherRoutes
  readonly entries: Entries
  /** The files in content folders that no collection loads, absolute. */
  readonly leftOut: Set<string> = new Set()
  readonly #inline: SiteOptions
  readonly #root: string
  readonly #isAlone: boolean
  /** Each with the content config that it came from. Astro runs the loaders again only if that has changed. */
  readonly #adopted = new Map<string, { collection: Collection; code: string }>()
  #options: SiteOptions = {}
  #state!: State
  #queue: Promise<unknown> = Promise.resolve()

  constructor({ config, options, logger, isDev, only }: SessionSetup) {
    this.config = config
    this.isDev = isDev
    this.reporter = new Reporter(logger, isDev)
    this.routes = new OtherRoutes(config)
    this.entries = new Entries(this)
    this.#root = resolve(fileURLToPath(config.root), options.root ?? '.')
    this.#inline = { ...options, root: this.#root }
    this.#isAlone = only !== undefined
    if (only) this.#remember(only)
  }

  static async open(setup: SessionSetup): Promise<Session> {
    const session = new Session(setup)
    await session.#configure()
    return session
  }

  get site(): Site {
    return this.sites[0] as Site
  }

  /** The site, and then those of the collections whose URLs are unknown. */
  get sites(): Site[] {
    return this.#projects.map(({ site }) => site)
  }

  /** The Markdown plugin reports on the headings of files outside the site. */
  get problems(): Problem[] {
    const others = this.sites.slice(1).flatMap(({ problems }) => problems)
    return [...this.site.problems, ...others.filter(({ rule }) => rule !== 'duplicate-id')]
  }

  /** The files of all routes, absolute. */
  get files(): string[] {
    return this.sites.flatMap(filesOf)
  }

  get contentMap(): ContentMap {
    return this.#state.contentMap
  }

  get watched(): string[] {
    return [
      ...this.#projects.flatMap(({ watched }) => [...watched.dirs, ...watched.files]),
      ...this.#configFiles,
    ]
  }

  /** Takes the word of a running loader over the text of the content config. */
  adopt(collection: Collection): Promise<void> {
    this.#remember(collection)
    return this.#enqueue(() => this.#open())
  }

  setRoutes(routes: readonly IntegrationResolvedRoute[]): void {
    this.routes.setResolved(routes)
    this.#record()
  }

  /** Resolves once all changes so far are taken in. */
  settled(): Promise<unknown> {
    return this.#queue
  }

  isAffectedBy(file: string): boolean {
    return this.#isSetup(file) || this.#projects.some((project) => project.isAffectedBy(file))
  }

  /** Takes in a change to a file. With none, it only checks the links again. */
  update(file?: string): Promise<void> {
    return this.#enqueue(async () => {
      if (file && this.#configFiles.includes(file)) return this.#configure()
      if (file && this.#isSetup(file)) await this.#open()
      const changes = (project: Project) => (file && project.isAffectedBy(file) ? [file] : [])
      await Promise.all(this.#projects.map((project) => project.update(changes(project))))
    })
  }

  get #projects(): Project[] {
    return this.#state.projects
  }

  get #configFiles(): string[] {
    const { config } = this.#inline
    return (config === false ? [] : config ? [config] : CONFIG_FILES).map((name) => resolve(this.#root, name))
  }

  #isSetup(file: string): boolean {
    const files = [...this.#configFiles, ...contentConfigFiles(this.config)]
    const isNewFolder = this.contentMap.absent.some(({ dir }) => isInside(dir, file))
    return files.includes(file) || isNewFolder || this.routes.isAffectedBy(file)
  }

  #record(): void {
    if (!this.#isAlone) writeRecord(this, this.#inline)
  }

  #remember(collection: Collection): void {
    this.#adopted.set(collection.name, { collection, code: readContentConfig(this.config) })
  }

  #enqueue(task: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(task).then(() => this.#record())
    this.#queue = done.catch(() => undefined)
    return done
  }

  async #configure(): Promise<void> {
    const { options } = await loadConfig(this.#inline)
    this.#options = mergeOptions(options, this.#inline, { config: false })
    await this.#open(true)
  }

  /** Parses the content again only if the folders have changed. */
  async #open(isForced = false): Promise<void> {
    const code = readContentConfig(this.config)
    const declared = this.#isAlone ? [] : declaredCollections(this.config, code)
    const running = [...this.#adopted.values()].flatMap((each) => (each.code === code ? each.collection : []))
    const contentMap = mapContent(this.config, this.#options, confirm(declared, running))
    this.routes.setPages(contentMap.otherPages)
    if (isForced || signatureOf(contentMap) !== signatureOf(this.contentMap)) {
      const state: State = { contentMap, projects: [] }
      state.projects = await Promise.all(
        groupsOf(contentMap).map((_, group) => this.#openProject(state, group)),
      )
      this.#state = state
      return
    }
    this.#state.contentMap = contentMap
    for (const [group, project] of this.#state.projects.entries()) {
      const files = filesOf(project.site)
      const isTooWide = (folder: LoadedFolder) =>
        files.some((file) => isInside(folder.dir, file) && !isRouted(folder, file))
      if (this.isDev || groupsOf(contentMap)[group]?.some(isTooWide)) await project.update()
    }
  }

  #openProject(state: State, group: number): Promise<Project> {
    const folders = () => groupsOf(state.contentMap)[group] ?? []
    const host: Host = {
      defaults: astroDefaults(this.config),
      publicDirs: [fileURLToPath(this.config.publicDir)],
      servedAt: this.config.base,
      isDev: this.isDev,
      translations: translationsOf(this.config),
      allowsLateFrontmatter: true,
      omitsDraft: (path) => this.routes.isUnbuilt(path),
      hasPath: (path) => this.routes.has(path),
      includes: (file, index) => {
        const isLoaded = isRouted(folders()[index] as LoadedFolder, file)
        if (isLoaded) this.leftOut.delete(file)
        else this.leftOut.add(file)
        return isLoaded
      },
    }
    const content = folders().map(({ dir, base, locale }) => ({ dir, base, locale }))
    const isPublished = group === 0 && content.length > 0
    return Project.open(
      { ...this.#options, content, ...(!isPublished && { lock: false, links: 'off' }) },
      host,
    )
  }
}
