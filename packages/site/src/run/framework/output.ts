// What a framework tells us about its build, beyond what the files in the output say.
import type { ContentFolder } from '../../config/options.ts'
import type { Redirect } from '../../place/redirect-table.ts'
import type { FileName } from './file-names.ts'

/** Where a build has put a file's page. */
export interface SeenPage {
  /** Decoded, with no slash at the end. */
  path: string
  /** Set if only a build can find this page. */
  built?: true | undefined
}

/** All paths here are decoded, start with `base`, and have no slash at the end. */
export interface FrameworkRoutes {
  base: string
  /** The path of each route that has no parameters, with its file. */
  fixed: ReadonlyMap<string, string>
  /** Whether a server renders the page at this path. */
  isOnDemand(path: string): boolean
  /** Whether a server may answer for this path, with a page or otherwise. */
  mayAnswer(path: string): boolean
}

export interface FrameworkOutput {
  /** Absolute. */
  dir: string
  routes: FrameworkRoutes
  /** Such as `https://example.com`. */
  origin: string | undefined
  /** Whether the page `/a` is written as `a/index.html`, and not as `a.html`. */
  pagesAreFolders: boolean
  /** Whether an adapter gives the host rules for old paths. */
  hasAdapter: boolean
  /** Whether a file in the output will be deployed. It takes the file's name from `dir`. */
  isServed(name: string): boolean
  /** Whether such a file is a script, a style or a picture that the bundler made. */
  isBundled(name: string): boolean
  /** Whether such a file was rendered from a route, and not copied or bundled. */
  isRendered(name: string): boolean
  /** The redirects in the framework's own config. */
  redirects: Redirect[]
  /** The Markdown files that a server may render. */
  knownFiles: string[]
  /** The slug of a file, if it is we who name it. */
  nameOf(file: string): FileName | undefined
  /** The folders that the command will read, once it knows where this build has put each file. */
  predictFolders(seen: ReadonlyMap<string, SeenPage>): ContentFolder[]
}
