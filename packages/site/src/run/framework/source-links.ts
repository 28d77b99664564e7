import { join } from 'node:path'
import { decodeUrlPart, type Link, type ResolvedLink } from '@permaslug/core/content'
import type { LinkFix } from '../../check/links/resolver.ts'
import { joinScriptAnchors } from '../../check/script-anchors.ts'
import { statOf } from '../../files/stat.ts'
import { remember } from '../../lists/collections.ts'
import type { Plan } from '../../place/plan.ts'
import type { RedirectTable } from '../../place/redirect-table.ts'
import { byPlace, type Problem, warning } from '../../problems/problems.ts'
import { readPage } from '../../read/markdown/page.ts'
import { loadParser } from '../../read/markdown/satteri.ts'
import { type ContentFile, contentFileAt } from '../../read/markdown/walk.ts'
import type { FinishedPage } from '../../read/outline.ts'
import { isUnder, pathKey, splitUrl } from '../../urls/paths.ts'
import { filesAt } from '../../write/redirects/output-folder.ts'
import { type BuiltResolver, builtResolver } from './built-resolver.ts'
import type { Reading } from './read-pages.ts'

/** `page` is the first that showed the link. */
type Result = ResolvedLink & { page: FinishedPage }

const pathIn = (url: string) => pathKey(splitUrl(url).path)

/** Resolves and checks the links that authors wrote in Markdown files, by the pages and ids that were really built. */
export class SourceLinks {
  readonly #reading: Reading
  readonly #homes: ReadonlyMap<string, FinishedPage>
  readonly #resolver: BuiltResolver
  readonly #sources = new Map<string, ContentFile>()
  /** For each file, the result for each link as it is written. */
  readonly #results = new Map<string, Map<string, Result>>()
  /** For each file that was rendered with predicted links, the written link for each of those. */
  readonly #written = new Map<string, Map<string, string>>()

  /** `homes` has the page that a link to each file leads to. */
  constructor(
    reading: Reading,
    { plan, table }: { plan: Plan<FinishedPage>; table: RedirectTable },
    homes: ReadonlyMap<string, FinishedPage>,
  ) {
    const { routes } = reading.output
    const hasPath = (path: string) =>
      routes.fixed.has(path) || this.isInOutput(path) || (routes.mayAnswer(path) && !table.redirectFrom(path))
    this.#reading = reading
    this.#homes = homes
    const sources = new Map([...homes].map(([file, page]) => [this.#sourceOf(file), page]))
    this.#resolver = builtResolver({ plan, table, homes: sources }, reading.project.settings, hasPath)
  }

  /** The URL for an `href` in the HTML of `file`, which `page` shows. */
  resolve(file: string, page: FinishedPage, href: string): string {
    const written = this.#asWritten(file, page, href)
    const { url, problem } = this.#resolve(file, page, written)
    // Not every host serves `a.html` as `a`, so a link that names such a file stays as it is.
    const namesHtmlFile = /^\/.*\.html$/.test(splitUrl(written).path) && this.isInOutput(pathIn(written))
    return namesHtmlFile && !problem ? written : url
  }

  isInOutput(path: string): boolean {
    const { dir, routes } = this.#reading.output
    const files = [join(dir, path.slice(routes.base.length)), ...filesAt(dir, routes.base, path)]
    return isUnder(routes.base, path) && files.some((file) => statOf(file)?.isFile())
  }

  /**
   * The problems of all links that were resolved, and of those in the files that a server renders. Call it last,
   * because other integrations add files, such as a sitemap, after the pages are made.
   */
  async report(onDemand: readonly string[]): Promise<{ problems: Problem[]; fixes: LinkFix[] }> {
    const late = onDemand.flatMap((file) => this.#reportLateLink(file) ?? [])
    const problems: Problem[] = []
    const fixes: LinkFix[] = []
    for (const [file, results] of this.#results) {
      let links: Link[] | undefined
      for (const [url, { problem, page }] of results) {
        const hasAppeared =
          problem?.rule === 'missing-page' && url.startsWith('/') && this.isInOutput(pathIn(url))
        if (!problem || hasAppeared) continue
        // Only a file that has a problem is parsed, to find the line.
        await loadParser()
        links ??= this.#linksIn(file)
        const places = links.filter((link) => decodeUrlPart(link.url) === decodeUrlPart(url))
        const name = { file: this.#sourceOf(file).file }
        if (places.length === 0) problems.push({ ...name, ...problem })
        for (const { line, column } of places) problems.push({ ...name, line, column, ...problem })
        for (const link of problem.rule === 'outdated-link' ? places : []) {
          const fix = this.#resolver.fixOf(this.#sourceOf(file), page, link.url)
          if (fix) fixes.push(fix)
        }
      }
    }
    return { problems: [...joinScriptAnchors(problems).sort(byPlace), ...late], fixes }
  }

  #resolve(file: string, page: FinishedPage, written: string): ResolvedLink {
    const results = remember(this.#results, file, () => new Map<string, Result>())
    return remember(results, written, () => ({
      ...this.#resolver.resolve(this.#sourceOf(file), page, written),
      page,
    }))
  }

  #predict(file: string, written: string): string {
    return this.#reading.predicted?.resolveLink(file, written)?.url ?? written
  }

  /** Where a server renders some pages, every file was rendered with predicted links. The output overrules those. */
  #asWritten(file: string, page: FinishedPage, href: string): string {
    if (!this.#reading.predicted) return href
    const byPrediction = () => {
      const urls = this.#linksIn(file).map(({ url }) => url)
      // Two links may have the same prediction, and both must be checked.
      for (const url of urls) this.#resolve(file, page, url)
      return new Map(urls.map((url) => [this.#predict(file, url), url]))
    }
    return remember(this.#written, file, byPrediction).get(href) ?? href
  }

  /** The HTML that a server renders is final before the output exists, so a link that was predicted wrongly stays wrong. */
  #reportLateLink(file: string): Problem | undefined {
    const page = this.#homes.get(file) as FinishedPage
    const [late] = (this.#reading.predicted?.site.page(file)?.links ?? []).filter((written) => {
      const { url } = this.#resolve(file, page, written)
      return !written.startsWith('/') && pathIn(url) !== pathIn(this.#predict(file, written))
    })
    const message = `This page is rendered on demand, and only the build showed where \`${late}\` leads. List that file's folder in the option \`content\`, with its \`permalink\`.`
    return late === undefined
      ? undefined
      : warning('unknown-collection', { file: this.#sourceOf(file).file }, message)
  }

  #sourceOf(file: string): ContentFile {
    return remember(this.#sources, file, () => {
      const name = this.#reading.output.nameOf(file)
      const source = contentFileAt(file, this.#reading.project.settings.root)
      return name ? { ...source, folder: { ...name.folder, locale: name.locale } } : source
    })
  }

  #linksIn(file: string): Link[] {
    const { allowsLateFrontmatter } = this.#reading.project.settings.host
    const page = readPage(this.#sourceOf(file), { allowsLateFrontmatter })
    return page && !('rule' in page) ? page.links : []
  }
}
