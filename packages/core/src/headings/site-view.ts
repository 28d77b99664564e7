import type { NamingFor } from '../naming/slug-rule.ts'
import type { Finding, Heading } from './ids.ts'
import type { HeadingOptions } from './options.ts'

export interface ResolvedLink {
  /** Where the link should point in the built site. It is unchanged if Permaslug does not rewrite such links. */
  url: string
  problem?: Omit<Finding, 'line' | 'column'>
}

/** What a loaded site knows about one of its pages. */
export interface PageView {
  locale: string | undefined
  headings: readonly Heading[]
  /** An id that this page once had, and the URL of its section now. */
  movedAnchors: readonly (readonly [id: string, url: string])[]
  /** Returns nothing for a link that the site has not seen. */
  resolveLink(url: string): ResolvedLink | undefined
}

/** What a Markdown plugin needs of a loaded site. */
export interface SiteView {
  readonly namingFor: NamingFor
  readonly headingOptions: HeadingOptions
  /** `file` is absolute, or relative to the working directory. */
  page(file: string): PageView | undefined
}
