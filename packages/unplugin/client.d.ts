// A pattern, so that the declaration which the option `dts` writes takes precedence.
declare module 'virtual:permaslug/*' {
  export type RoutePath = string

  export interface Heading {
    depth: number
    text: string
    id: string
    /** Other ids that lead to this heading. */
    aliases: string[]
  }

  export interface Route {
    /** Not percent-encoded: `/blog/hello`. */
    path: RoutePath
    /** The path below the base: `hello`. */
    slug: string
    /** From the project root: `content/Hello.md`. */
    file: string
    title?: string
    locale?: string
    order?: number
    date?: string
    /** The keys that the plugin's option `frontmatter` lists. */
    frontmatter: Record<string, unknown>
    headings: Heading[]
    /** Imports the file through your loaders. */
    load<Module = Record<string, unknown>>(): Promise<Module>
  }

  export interface Match extends Route {
    /** The id to scroll to, decoded, or `''`. */
    anchor: string
    /** The address today: the encoded path, the query and the hash. */
    url: string
    /** Whether the path or the id that was asked for is an old one. */
    redirected: boolean
  }

  /** Sorted by path. */
  export const routes: Route[]
  export const redirects: { from: string; to: RoutePath }[]
  /** `/page#id`, for sections that are now on another page. */
  export const movedAnchors: { from: string; to: string }[]
  /** The page at a URL or path, after redirects, moved sections and old ids. */
  export function resolve(url: string | URL | Location): Match | undefined
}
