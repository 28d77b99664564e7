import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { ContentFolder } from '@permaslug/site'
import { isMarkdown, isUnder, joinPath, pathKey, statOf } from '@permaslug/site/host'
import type { AstroConfig, IntegrationResolvedRoute } from 'astro'

interface Route extends IntegrationResolvedRoute {
  /** Matches a path that has no slash at its end. */
  regex: RegExp
}

/** `/blog/[...id]` or `/blog/[lang]/[id]`: the entry's id is all that follows the base. */
const AFTER_BASE = /^((?:\/[^/[]+)*)(?:\/\[[^/\]]+\])+$/
/** `/[lang]/blog/[...id]`: the first folder of the id goes before the base. */
const AROUND_BASE = /^\/\[[^/\]]+\]((?:\/[^/[]+)+)\/\[[^/\]]+\]$/
/** Astro's `paginate` demands this name for the parameter. */
const PAGE_NUMBER = /\/\[(?:\.\.\.)?page\]$/
const FEED = /\b(?:rss|feeds?|atom)\b/i

const isDynamic = ({ pattern }: Route) => pattern.includes('[')

/** Astro's regular expression ends in a slash, or not, as `trailingSlash` says. */
const withoutSlash = ({ source }: RegExp) => new RegExp(source.replace(/(?:\\\/\??)?\$$/, '$'))

/** The base that comes before an entry's id in this route. `locale` is that of the entry's folder. */
function baseOf({ pattern }: Route, locale: string | undefined): string | undefined {
  if (PAGE_NUMBER.test(pattern)) return undefined
  const inside = AROUND_BASE.exec(pattern)?.[1]
  return inside === undefined ? AFTER_BASE.exec(pattern)?.[1] : locale && `/${locale}${inside}`
}

/** Astro's routes. Paths are decoded, start with the site's base, and have no slash at the end. */
export class Routes {
  readonly base: string
  /** The path of each route that has no parameters, with its file. */
  readonly fixed: ReadonlyMap<string, string>
  readonly #publicDir: string
  /** In the order in which Astro tries them. */
  readonly #all: Route[]
  readonly #pages: Route[]

  constructor(config: AstroConfig, routes: readonly IntegrationResolvedRoute[] = []) {
    this.base = pathKey(joinPath(config.base))
    this.#publicDir = fileURLToPath(config.publicDir)
    this.#all = routes.map((route) => ({ ...route, regex: withoutSlash(route.patternRegex) }))
    this.#pages = this.#all.filter(({ type, origin }) => type === 'page' && origin !== 'internal')
    this.fixed = new Map(
      this.#all
        .filter((route) => !isDynamic(route))
        .map(({ pathname, pattern, entrypoint }) => [
          this.base + pathKey(joinPath(pathname ?? pattern)),
          resolve(fileURLToPath(config.root), entrypoint),
        ]),
    )
  }

  /** Whether a server renders any page or feed, so that its links cannot wait for the output. */
  get hasOnDemand(): boolean {
    const feeds = this.#all.filter(({ type, pattern }) => type === 'endpoint' && FEED.test(pattern))
    return [...this.#pages, ...feeds].some(({ isPrerendered }) => !isPrerendered)
  }

  /** The first route by which a server may render a collection's entries. */
  get onDemandPattern(): string | undefined {
    return this.#pages.find((route) => !route.isPrerendered && isDynamic(route))?.pattern
  }

  get hasLanguageFolders(): boolean {
    return this.#pages.some(({ pattern }) => AROUND_BASE.test(pattern))
  }

  /** Whether a file is a page by itself, as those in `src/pages` are. */
  isPageFile(file: string): boolean {
    return [...this.fixed.values()].includes(file)
  }

  /** Whether a file in `public` is served at this path. */
  isPublic(path: string): boolean {
    const file = join(this.#publicDir, path.slice(this.base.length))
    return (
      isUnder(this.base, path) && ['', '/index.html', '.html'].some((end) => statOf(file + end)?.isFile())
    )
  }

  /** Whether a server renders the page at this path. */
  isOnDemand(path: string): boolean {
    const route = this.matching(path).find(
      ({ type, pattern }) => type === 'page' && !PAGE_NUMBER.test(pattern),
    )
    return route?.isPrerendered === false
  }

  /** Whether a server may answer for this path. A catch-all page does not count for a link to a Markdown file. */
  mayAnswer(path: string): boolean {
    return this.matching(path).some(
      ({ isPrerendered, type }) =>
        (!isPrerendered || type === 'redirect') && !(isMarkdown(path) && type === 'page'),
    )
  }

  matching(path: string): Route[] {
    const below = path.slice(this.base.length)
    return isUnder(this.base, path) ? this.#all.filter(({ regex }) => regex.test(below)) : []
  }

  /** The bases, below the site's, that can come before an entry's id. */
  entryBases(locale: string | undefined): string[] {
    return [...new Set(this.#pages.flatMap((route) => baseOf(route, locale) ?? []))]
  }

  /** The regular expressions of all dynamic routes but those that serve these folders. They leave out the site's base. */
  patternsBeside(folders: readonly ContentFolder[]): string[] {
    const theirs = folders.flatMap(({ base = '', locale }) => {
      const routes = this.#pages.filter((route) => baseOf(route, locale) === joinPath(base))
      return routes.length === 1 ? routes : []
    })
    return this.#all
      .filter((route) => isDynamic(route) && !theirs.includes(route))
      .map(({ pattern, regex: { source } }) => {
        if (!PAGE_NUMBER.test(pattern)) return source
        // The last part is a page number, or is left out on the first page.
        const above = pattern.split('/').length - 2
        return `(?=${source})(?:.*/\\d+|(?:/[^/]+){0,${above}})$`
      })
  }
}
