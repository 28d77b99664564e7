import type { HeadingOptions, NamingFor, PageView, SiteView } from '@permaslug/core/content'
import { isMarkdown, pageDigest } from '@permaslug/site/host'
import type { Context } from './context.ts'
import { realFile } from './module/stand-ins.ts'

/** What the user's Markdown loader sees: always the latest site. It remembers what each page was made from. */
export class LiveSite implements SiteView {
  readonly #context: Context
  readonly #rendered = new Map<string, string | undefined>()
  #isUsed = false

  constructor(context: Context) {
    this.#context = context
  }

  get headingOptions(): HeadingOptions {
    return this.#context.site.headingOptions
  }

  readonly namingFor: NamingFor = (locale) => this.#context.site.namingFor(locale)

  page(file: string): PageView | undefined {
    const { site } = this.#context
    this.#isUsed = true
    if (site.settings.host.isDev) this.#rendered.set(file, this.digestOf(file))
    return site.page(realFile(site, file))
  }

  /** Gives the plugin its `site`. Tools that copy or serialize a configuration do not see it. */
  attachTo<Plugin extends object>(plugin: Plugin): Plugin & { readonly site: SiteView } {
    const get = () => {
      this.#isUsed = true
      return this
    }
    return Object.defineProperty(plugin, 'site', { get }) as Plugin & { site: SiteView }
  }

  /** Whether the module of a file may have been made with this site. */
  renders(file: string): boolean {
    return this.#isUsed && isMarkdown(file) && this.#context.site.page(file) !== undefined
  }

  digestOf(file: string): string | undefined {
    const { site } = this.#context
    return pageDigest(site, realFile(site, file))
  }

  /** Whether a cached module of this file may have other ids or links than it would get now. */
  isOutdated(file: string): boolean {
    return this.#isUsed && this.#rendered.get(file) !== this.digestOf(file)
  }

  /** The files that were rendered and are outdated. Each is named once. */
  takeOutdated(): string[] {
    const files = [...this.#rendered.keys()].filter((file) => this.isOutdated(file))
    for (const file of files) this.#rendered.delete(file)
    return files
  }
}
