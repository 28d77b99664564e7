import { join } from 'node:path'
import type { Problem } from '@permaslug/site'
import {
  type ContentFile,
  type FinishedPage,
  filesAt,
  isUnder,
  type Plan,
  pathKey,
  type RedirectTable,
  SourceLinks,
  statOf,
  warning,
} from '@permaslug/site/host'
import type { Session } from '../session.ts'
import type { SitePages } from './site-pages.ts'

const pathIn = (url: string) => url.replace(/[?#].*/s, '')

/** Resolves and checks the links of a build's Markdown files, by its output. */
export class BuildLinks {
  readonly #session: Session
  readonly #dir: string
  readonly #pages: SitePages
  readonly #links: SourceLinks
  /** For each file that was rendered with its links resolved, the link as written for each result. */
  readonly #written = new Map<string, Map<string, string>>()

  constructor(
    session: Session,
    dir: string,
    pages: SitePages,
    plan: Plan<FinishedPage>,
    table: RedirectTable,
  ) {
    const { settings, routes } = session
    const hasPath = (path: string) =>
      routes.isFixed(path) ||
      this.#isInOutput(path) ||
      (routes.mayAnswer(path) && table.redirectFrom(path) === undefined)
    this.#session = session
    this.#dir = dir
    this.#pages = pages
    this.#links = new SourceLinks(plan, table, pages.homes, {
      ...settings,
      host: { ...settings.host, hasPath },
    })
  }

  /** `href` is as it stands in the output. `page` is the one that shows the file. */
  resolve(file: string, href: string, page: FinishedPage | undefined): string {
    const source = this.#pages.sources.get(file)
    const shownOn = page ?? (source && this.#pages.homes.get(source))
    if (!source || !shownOn) return href
    const written = this.#asWritten(source, shownOn, href)
    const { url, problem } = this.#links.resolve(source, shownOn, written)
    // Not every host serves `a.html` as `a`.
    const namesHtmlFile = /^\/.*\.html$/.test(pathIn(written)) && this.#isInOutput(pathKey(pathIn(written)))
    return namesHtmlFile && !problem ? written : url
  }

  /** Call it last: other integrations add files, such as a sitemap, after the pages are made. */
  async report(): Promise<Problem[]> {
    const late = this.#reportOnDemand()
    const isMended = (url: string) => url.startsWith('/') && this.#isInOutput(pathKey(pathIn(url)))
    return [...(await this.#links.report(isMended)), ...late]
  }

  /** A server has its pages' links already, so one that only this build could resolve is wrong there. */
  #reportOnDemand(): Problem[] {
    const session = this.#session
    return this.#pages.onDemand.flatMap((source) => {
      const page = this.#pages.homes.get(source) as FinishedPage
      const late = (session.site?.page(source.absolute)?.links ?? []).filter((written) => {
        const rendered = session.resolveLink(source.absolute, written)?.url ?? written
        const { url } = this.#links.resolve(source, page, written)
        return !written.startsWith('/') && pathKey(pathIn(url)) !== pathKey(pathIn(rendered))
      })
      const message = `This page is rendered on demand, and only the build showed where \`${late[0]}\` leads. List that file's folder in the option \`content\`, with its \`permalink\`.`
      return late.length > 0 ? warning('unknown-collection', { file: source.file }, message) : []
    })
  }

  /** Where a server renders some pages, all were rendered with their links resolved by what was known then. */
  #asWritten(source: ContentFile, shownOn: FinishedPage, href: string): string {
    const session = this.#session
    if (!session.site) return href
    let written = this.#written.get(source.absolute)
    if (!written) {
      const urls = this.#links.writtenIn(source).map(({ url }) => url)
      // Two may have become one, and each is to be checked.
      for (const url of urls) this.#links.resolve(source, shownOn, url)
      written = new Map(urls.map((url) => [session.resolveLink(source.absolute, url)?.url ?? url, url]))
      this.#written.set(source.absolute, written)
    }
    return written.get(href) ?? href
  }

  #isInOutput(path: string): boolean {
    const { base } = this.#session.routes
    const files = [join(this.#dir, path.slice(base.length)), ...filesAt(this.#dir, base, path)]
    return isUnder(base, path) && files.some((file) => statOf(file)?.isFile())
  }
}
