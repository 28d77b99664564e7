import { resolve } from 'node:path'
import type { Manifest } from '@permaslug/site'
import { type Site, writeText } from '@permaslug/site/host'
import type { ResolvedOptions } from '../options.ts'
import { literal } from './literal.ts'
import { MODULE_ID } from './routes-module.ts'

/** The module's types. `client.d.ts` is this text for any path and any front matter. */
export function moduleTypes(name: string, path: string, frontmatter: string): string {
  return `declare module '${name}' {
  export type RoutePath =${path}

  export interface Heading {
    depth: number
    text: string
    id: string
    /** Other ids that lead to this heading. */
    aliases: string[]
  }

  export interface Route {
    /** Not percent-encoded: \`/blog/hello\`. */
    path: RoutePath
    /** The path below the base: \`hello\`. */
    slug: string
    /** From the project root: \`content/Hello.md\`. */
    file: string
    title?: string
    locale?: string
    order?: number
    date?: string
    /** The keys that the plugin's option \`frontmatter\` lists. */
    frontmatter: ${frontmatter}
    headings: Heading[]
    /** Imports the file through your loaders. */
    load<Module = Record<string, unknown>>(): Promise<Module>
  }

  export interface Match extends Route {
    /** The id to scroll to, decoded, or \`''\`. */
    anchor: string
    /** The address today: the encoded path, the query and the hash. */
    url: string
    /** Whether the path or the id that was asked for is an old one. */
    redirected: boolean
  }

  /** Sorted by path. */
  export const routes: Route[]
  export const redirects: { from: string; to: RoutePath }[]
  /** \`/page#id\`, for sections that are now on another page. */
  export const movedAnchors: { from: string; to: string }[]
  /** The page at a URL or path, after redirects, moved sections and old ids. */
  export function resolve(url: string | URL | Location): Match | undefined
}
`
}

export function declarations({ routes }: Manifest, keys: readonly string[]): string {
  const paths = routes.map(({ path }) => `\n    | ${literal(path)}`).join('') || ' never'
  const frontmatter = `{ [Key in ${keys.map(literal).join(' | ') || 'never'}]?: unknown }`
  return `// Written by Permaslug on each build. Edits are lost.\n${moduleTypes(MODULE_ID, paths, frontmatter)}`
}

export function writeDeclarations({ manifest, settings }: Site, { dts, frontmatter }: ResolvedOptions): void {
  if (dts) writeText(resolve(settings.root, dts), declarations(manifest, frontmatter))
}
