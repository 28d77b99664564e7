import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { filesAt, isInside, isMarkdown, isUnder, joinPath, pathKey, statOf } from '@permaslug/site/host'
import type { AstroConfig, IntegrationResolvedRoute } from 'astro'
import { isDynamic, isPaginated, type PageFile, pagesDir } from './discovery/page-files.ts'

interface Resolved extends IntegrationResolvedRoute {
  /** For a path with no slash at its end. */
  regex: RegExp
}

/** Astro's pattern ends in a slash, or not, as `trailingSlash` says. */
const withoutSlash = ({ source }: RegExp) => new RegExp(source.replace(/(?:\\\/\??)?\$$/, '$'))

/** What Astro serves beside our routes. Paths are decoded, with the site's base and no slash at the end. */
export class OtherRoutes {
  /** The site's base, with no slash at the end. */
  readonly base: string
  readonly #config: AstroConfig
  #pages = new Map<string, PageFile>()
  #fixed = new Set<string>()
  #resolved: Resolved[] = []
  /** Says whether a build has made a file for a path, once it is over. */
  wasBuilt: ((path: string) => boolean) | undefined

  constructor(config: AstroConfig) {
    this.#config = config
    this.base = pathKey(joinPath(config.base))
  }

  setPages(pages: readonly PageFile[]): void {
    this.#pages = new Map(pages.map((page) => [page.file, page]))
    const routes = [...pages.map(({ route }) => route), ...Object.keys(this.#config.redirects)]
    this.#fixed = new Set(routes.map((route) => this.base + pathKey(joinPath(route))))
  }

  setResolved(routes: readonly IntegrationResolvedRoute[]): void {
    this.#resolved = routes
      .filter(({ type, pattern }) => type !== 'redirect' || isDynamic(pattern))
      .map((route) => ({ ...route, regex: withoutSlash(route.patternRegex) }))
  }

  get fixed(): string[] {
    return [...this.#fixed]
  }

  /** What may be Astro's, by the path below the base. */
  get patterns(): RegExp[] {
    return this.#resolved.flatMap((route) => this.#patternOf(route) ?? [])
  }

  /** The path of a file in `src/pages`. */
  pathOf(file: string): string | undefined {
    const route = this.#pages.get(file)?.route
    return route === undefined || isDynamic(route) ? undefined : this.base + route
  }

  /** Whether a page or a redirect of the user's is at this very path. */
  isFixed(path: string): boolean {
    return this.#fixed.has(path)
  }

  /** Whether a file in `public` is served at this path. */
  isPublic(path: string): boolean {
    const dir = fileURLToPath(this.#config.publicDir)
    return isUnder(this.base, path) && filesAt(dir, this.base, path).some(statOf)
  }

  /** Whether a page with parameters could be at this path, by the files in `src/pages` alone. */
  mayCover(path: string): boolean {
    return [...this.#pages.values()].some(
      ({ route }) => isDynamic(route) && isUnder(this.base + route.replace(/\/[^/]*\[.*/s, ''), path),
    )
  }

  /** Whether a server renders this path on demand. */
  #isOnDemand(path: string): boolean {
    return this.#matching(path).some(({ isPrerendered, type }) => !isPrerendered && type === 'page')
  }

  /** Whether a build is over, and has neither made a page at this path nor left it to a server. */
  isUnbuilt(path: string): boolean {
    return this.wasBuilt !== undefined && !this.wasBuilt(path) && !this.#isOnDemand(path)
  }

  /** Whether Astro has, or may have, something at this path that is not one of our routes. */
  has(path: string): boolean {
    if (this.isFixed(path) || this.wasBuilt?.(path)) return true
    return this.#matching(path).some((route) => {
      if (!isDynamic(route.pattern)) return true
      // A catch-all would hide every link to a missing file.
      if (isMarkdown(path) && route.type === 'page') return false
      // A build lists every page that it made of such a route.
      if (this.wasBuilt && route.type === 'page' && route.isPrerendered) return false
      return this.#patternOf(route)?.test(path.slice(this.base.length))
    })
  }

  /** Whether adding, changing or removing a file can change where a collection is served. */
  isAffectedBy(file: string): boolean {
    return isInside(pagesDir(this.#config), file)
  }

  /** The paths of a route, unless they are those of our own pages. */
  #patternOf({ regex, pattern, type, origin, entrypoint }: Resolved): RegExp | undefined {
    if (!isDynamic(pattern) || type === 'redirect') return regex
    if (origin === 'external') return entrypoint.includes('@astrojs/starlight/') ? undefined : regex
    const page = this.#pages.get(resolve(fileURLToPath(this.#config.root), entrypoint))
    if (!page || !isPaginated(page)) return page && regex
    // The last part is a page number, or is left out on the first page.
    const above = page.route.split('/').length - 2
    return new RegExp(`(?=${regex.source})(?:.*/\\d+|(?:/[^/]+){0,${above}})$`)
  }

  #matching(path: string): Resolved[] {
    if (!isUnder(this.base, path)) return []
    return this.#resolved.filter(({ regex }) => regex.test(path.slice(this.base.length)))
  }
}
