import { PermaslugError } from '@permaslug/core'
import { formatGuesses, formatProblem, throwOnErrors } from '@permaslug/site'
import type { Host } from '@permaslug/site/host'
import { formatVersions, Project, Queue, type Site, writeRedirects } from '@permaslug/site/host'
import { writeDeclarations } from './module/declarations.ts'
import { publicManifest } from './module/public-manifest.ts'
import { type ImportPage, routesModule } from './module/routes-module.ts'
import { type Options, type ResolvedOptions, resolveOptions } from './options.ts'

/** What the plugin knows and does, with no bundler in sight. */
export class Context {
  readonly options: ResolvedOptions
  /** Why the site cannot be published as it is. A dev server outlives this; a build does not. */
  failure: Error | undefined
  #project: Project | undefined
  #hostKey = ''
  readonly #queue = new Queue()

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
    return this.#queue.add(() => this.#read(host, this.failure ? undefined : changed))
  }

  moduleCode(importPage: ImportPage): string {
    return routesModule(publicManifest(this.site, this.options), this.site.settings.root, importPage)
  }

  manifestAsset(): { fileName: string; source: string } | undefined {
    const fileName = this.options.manifest
    return fileName
      ? { fileName, source: `${JSON.stringify(publicManifest(this.site, this.options))}\n` }
      : undefined
  }

  /** Writes the redirects, and gives warnings for those that it could not. */
  writeRedirects(outDir: string, servedAt?: string): string[] {
    const options = { servedAt: this.site.settings.options.servedAt ?? servedAt }
    return writeRedirects(this.site, outDir, undefined, options).map(formatProblem)
  }

  /**
   * Saves the lock, and gives a text on the site's versions and its new redirects, or `''`. Of an app's several builds, the one
   * that changes the lock tells of them; with `published` none changes it, so the one for browsers does.
   */
  finish(isPublic = true): string {
    const { site } = this
    const isNews = site.saveLock() || (isPublic && site.liveAnswer !== undefined)
    const notes = [isPublic ? formatVersions(site.versions) : '', isNews ? formatGuesses(site.guesses) : '']
    return notes.filter(Boolean).join('\n')
  }

  async #read(host: Host, changed: readonly string[] | undefined): Promise<void> {
    // The client and server builds of one configuration may share the plugin, and differ in all else.
    const hostKey = JSON.stringify([host.defaults, host.isDev])
    const isFresh = hostKey !== this.#hostKey
    if (isFresh) this.#project = await Project.open(this.options.site, host)
    this.#hostKey = hostKey
    try {
      const site = isFresh ? this.site : await this.project.update(changed)
      throwOnErrors(site.problems)
      writeDeclarations(site, this.options)
      this.failure = undefined
    } catch (error) {
      this.failure = error as Error
    }
  }
}
