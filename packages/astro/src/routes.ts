import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { filesAt, isMarkdown, isUnder, joinPath, pathKey, statOf } from '@permaslug/site/host'
import type { AstroConfig, IntegrationResolvedRoute } from 'astro'

interface Route extends IntegrationResolvedRoute {
  /** For a path with no slash at its end. */
  regex: RegExp
}

/** `/blog/[...id]` or `/blog/[lang]/[id]`: the id is all that follows the base. */
const AFTER_BASE = /^((?:\/[^/[]+)*)(?:\/\[[^/\]]+\])+$/
/** `/[lang]/blog/[...id]`: the first folder of the id goes before the base. */
const AROUND_BASE = /^\/\[[^/\]]+\]((?:\/[^/[]+)+)\/\[[^/\]]+\]$/
/** Astro's `paginate` demands this name. */
const PAGE_NUMBER = /\/\[(?:\.\.\.)?page\]$/

const isDynamic = ({ pattern }: Route) => pattern.includes('[')

/** Astro's pattern ends in a slash, or not, as `trailingSlash` says. */
const withoutSlash = ({ source }: RegExp) => new RegExp(source.replace(/(?:\\\/\??)?\$$/, '$'))

/** Astro's routes. Paths are decoded, with the site's base and no slash at the end. */
export class Routes {
  /** The site's base, with no slash at the end. */
  readonly base: string
  readonly #config: AstroConfig
  /** In the order in which Astro tries them. */
  #routes: Route[] = []
  /** The path of each route that has no parameters, and its file. */
  #fixed = new Map<string, string>()

  constructor(config: AstroConfig) {
    this.#config = config
    this.base = pathKey(joinPath(config.base))
  }

  set(routes: readonly IntegrationResolvedRoute[]): void {
    const root = fileURLToPath(this.#config.root)
    this.#routes = routes.map((route) => ({ ...route, regex: withoutSlash(route.patternRegex) }))
    this.#fixed = new Map(
      this.#routes
        .filter((route) => !isDynamic(route))
        .map((route) => [
          this.base + pathKey(joinPath(route.pathname ?? route.pattern)),
          resolve(root, route.entrypoint),
        ]),
    )
  }

  get fixed(): string[] {
    return [...this.#fixed.keys()]
  }

  /** Whether a server renders any of the site's pages. */
  get hasOnDemand(): boolean {
    return this.#pages.some(({ isPrerendered }) => !isPrerendered)
  }

  /** The routes that a server may render a collection's entries by. */
  get onDemandPatterns(): string[] {
    return this.#pages
      .filter((route) => !route.isPrerendered && isDynamic(route))
      .map(({ pattern }) => pattern)
  }

  get hasLanguageFolders(): boolean {
    return this.#pages.some(({ pattern }) => AROUND_BASE.test(pattern))
  }

  /** The path of a file in `src/pages`. */
  pathOf(file: string): string | undefined {
    for (const [path, entrypoint] of this.#fixed) if (entrypoint === file) return path
    return undefined
  }

  /** Whether a route or a redirect of the user's is at this very path. */
  isFixed(path: string): boolean {
    return this.#fixed.has(path)
  }

  /** Whether a file in `public` is served at this path. */
  isPublic(path: string): boolean {
    const dir = fileURLToPath(this.#config.publicDir)
    return isUnder(this.base, path) && filesAt(dir, this.base, path).some(statOf)
  }

  /** Whether the page for this path is one that a server renders. */
  isOnDemand(path: string): boolean {
    const route = this.#matching(path).find(
      ({ type, pattern }) => type === 'page' && !PAGE_NUMBER.test(pattern),
    )
    return route?.isPrerendered === false
  }

  /** Whether any route fits this path. */
  hasRouteFor(path: string): boolean {
    return this.#matching(path).length > 0
  }

  /** Whether a server may answer for this path, with a page or otherwise. */
  mayAnswer(path: string): boolean {
    const answers = ({ isPrerendered, type }: Route) => !isPrerendered || type === 'redirect'
    return this.#matching(path).some(
      (route) => answers(route) && !(isMarkdown(path) && route.type === 'page'),
    )
  }

  /** The bases, below the site's, that an entry's id can follow. `locale` is that of the entry's folder. */
  entryBases(locale?: string): string[] {
    return this.#pages.flatMap((route) => this.#baseOf(route, locale) ?? [])
  }

  /** What may be served beside the entries of these folders, as patterns for the path below the site's base. */
  patternsBeside(folders: readonly { base?: string | undefined; locale?: string | undefined }[]): RegExp[] {
    const theirs = folders.flatMap(({ base = '', locale }) => {
      const routes = this.#pages.filter((route) => this.#baseOf(route, locale) === joinPath(base))
      return routes.length === 1 ? routes : []
    })
    return this.#routes
      .filter((route) => isDynamic(route) && !theirs.includes(route))
      .map(({ pattern, regex }) => {
        if (!PAGE_NUMBER.test(pattern)) return regex
        // The last part is a page number, or is left out on the first page.
        const above = pattern.split('/').length - 2
        return new RegExp(`(?=${regex.source})(?:.*/\\d+|(?:/[^/]+){0,${above}})$`)
      })
  }

  /** Whether one of the patterns fits. A catch-all would hide every link to a missing file, so none fits those. */
  fits(patterns: readonly RegExp[], path: string): boolean {
    const below = path.slice(this.base.length)
    return isUnder(this.base, path) && !isMarkdown(path) && patterns.some((pattern) => pattern.test(below))
  }

  get #pages(): Route[] {
    return this.#routes.filter(({ type, origin }) => type === 'page' && origin !== 'internal')
  }

  #baseOf({ pattern }: Route, locale: string | undefined): string | undefined {
    if (PAGE_NUMBER.test(pattern)) return undefined
    const inside = AROUND_BASE.exec(pattern)?.[1]
    return inside === undefined ? AFTER_BASE.exec(pattern)?.[1] : locale && `/${locale}${inside}`
  }

  #matching(path: string): Route[] {
    if (!isUnder(this.base, path)) return []
    return this.#routes.filter(({ regex }) => regex.test(path.slice(this.base.length)))
  }
}
