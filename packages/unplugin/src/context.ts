import { resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import {
  formatProblem,
  type Manifest,
  Project,
  type Site,
  throwOnErrors,
  writeRedirects,
} from '@permaslug/site'
import { type Host, writeText } from '@permaslug/site/host'
import { declarations } from './module/declarations.ts'
import { type ImportPage, routesModule } from './module/routes-module.ts'
import { type Options, type ResolvedOptions, resolveOptions } from './options.ts'

/** What the plugin knows and does, with no bundler in sight. */
export class Context {
  readonly options: ResolvedOptions
  /** Why the site cannot be published as it is. A dev server outlives this; a build does not. */
  failure: Error | undefined
  #project: Project | undefined
  #hostKey = ''
  #queue: Promise<unknown> = Promise.resolve()

  constructor(options?: Options) {
    this.options = resolveOptions(options)
  }

  get isOpen(): boolean {
    return this.#project !== undefined
  }

  get project(): Project {
    if (this.#project) return this.#project
    throw new PermaslugError(
      'invalid-option',
      'The `site` of a Permaslug plugin was used before a bundler started that plugin. Put the same plugin object in `plugins`.',
    )
  }

  get site(): Site {
    return this.project.site
  }

  get warnings(): string[] {
    return this.site.problems.filter(({ severity }) => severity === 'warning').map(formatProblem)
  }

  /**
   * Reads the `changed` files, or with none given looks for changes. It rejects only if the site was never
   * readable, so that nothing can be watched.
   */
  refresh(host: Host, changed?: readonly string[]): Promise<void> {
    // After a failure, earlier changes may not have been taken in.
    const done = this.#queue.then(() => this.#read(host, this.failure ? undefined : changed))
    this.#queue = done.catch(() => undefined)
    return done
  }

  moduleCode(importPage: ImportPage): string {
    return routesModule(this.#publicManifest(), this.site.settings.root, importPage)
  }

  manifestAsset(): { fileName: string; source: string } | undefined {
    const fileName = this.options.manifest
    return fileName ? { fileName, source: `${JSON.stringify(this.#publicManifest())}\n` } : undefined
  }

  /** Writes the redirects, and gives warnings for those that it could not. */
  writeRedirects(outDir: string, servedAt?: string): string[] {
    return writeRedirects(this.site, outDir, undefined, { servedAt }).map(formatProblem)
  }

  async #read(host: Host, changed: readonly string[] | undefined): Promise<void> {
    // The client and server builds of one configuration may share the plugin, and differ in all else.
    const hostKey = JSON.stringify([host.defaults, host.isDev])
    const isFresh = hostKey !== this.#hostKey
    if (isFresh) this.#project = await Project.open(this.options.site, host)
    this.#hostKey = hostKey
    try {
      const { problems, manifest, settings } = isFresh ? this.site : await this.project.update(changed)
      throwOnErrors(problems)
      const { dts } = this.options
      if (dts) writeText(resolve(settings.root, dts), declarations(manifest, this.options.frontmatter))
      this.failure = undefined
    } catch (error) {
      this.failure = error as Error
    }
  }

  /** Front matter may hold notes that are not meant for readers. */
  #publicManifest(): Manifest {
    const { manifest } = this.site
    const routes = manifest.routes.map((route) => {
      const shown = Object.entries(route.frontmatter).filter(([key]) =>
        this.options.frontmatter.includes(key),
      )
      return { ...route, frontmatter: Object.fromEntries(shown) }
    })
    return { ...manifest, routes }
  }
}
