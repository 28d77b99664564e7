// The functions of `permaslug/site` as users see them. Our integrations get the same ones from `host.ts`, with the
// further arguments and fields that only they use.
import type { SiteView } from '@permaslug/core/content'
import type { UrlChange } from '../check/url-changes.ts'
import type { RedirectFormat, SiteOptions } from '../config/options.ts'
import type { Manifest } from '../place/manifest.ts'
import type { Problem } from '../problems/problems.ts'
import { formatRedirects as format } from '../write/redirects/format-redirects.ts'
import { writeRedirects as write } from '../write/redirects/write-redirects.ts'
import { type CheckBuiltOptions, type CheckBuiltResult, checkBuilt as check } from './built/check-built.ts'
import { type KeepOptions, type KeepResult, keepBuilt as keep } from './built/keep-built.ts'
import { type RecordedBuild, lockFromBuilt as record } from './built/lock-from-built.ts'
import type { BuiltOptions } from './built/plan-built.ts'
import { type LockOptions, type LockResult, lockSite as lock } from './content/lock-site.ts'
import { Project as FollowedSite, loadSite as load } from './content/project.ts'
import type { Site as LoadedSite, SitePage } from './content/site.ts'

/** A site at one moment. It never changes; a dev server makes a new one for each edit. */
export interface Site extends SiteView {
  readonly manifest: Manifest
  /** Sorted by file and line. */
  readonly problems: Problem[]
  /** The redirects that have been newly guessed for this state of the site. */
  readonly guesses: UrlChange[]
  /** The folders that were recognised as versions of one another, the oldest first. */
  readonly versions: string[]
  /** The page of a file, which is absolute or relative to the working directory. */
  page(file: string): Omit<SitePage, 'synonyms'> | undefined
  /** Whether a page is at this path. */
  hasRoute(path: string): boolean
  /** The encoded path that a path redirects to, if it does. */
  redirectFrom(path: string): string | undefined
  /** The ids that have moved away from a path, each with the encoded URL of its section now. */
  movedFrom(path: string): [id: string, url: string][]
  /**
   * Records this state as published, and says whether the lock file changed. Call it once a build has succeeded. It
   * writes nothing if the lock is off or frozen, if the site has errors, or with `published`.
   * @param unpublished The `file` of each route that the build left out. These count as drafts.
   */
  saveLock(unpublished?: ReadonlySet<string>): boolean
}

/** A site that follows its files, for dev servers and watch modes. It reads again only what has changed. */
export interface Project {
  /** The latest state that could be read. */
  readonly site: Site
  /** What to watch: the content folders, and the config and lock files, which may not exist yet. */
  readonly watched: { dirs: string[]; files: string[] }
  /** Whether a change to a file or folder can change the site. */
  isAffectedBy(path: string): boolean
  /** Takes in changes to the given files, or with none given looks for them. If that fails, `site` stays as it was. */
  update(changed?: Iterable<string>): Promise<Site>
}

export const Project: { open(options?: SiteOptions): Promise<Project> } = FollowedSite

export interface WriteOptions {
  /**
   * The path at which the output folder is served.
   * @default '/'
   */
  servedAt?: string | undefined
  /** Such as `https://example.com`, for canonical links. */
  origin?: string | undefined
}

/** Reads a site: its routes, anchors, redirects and problems. It writes nothing. */
export const loadSite: (options?: SiteOptions) => Promise<Site> = load

/** Creates or updates the lock, as `permaslug lock` does. If the site has errors, nothing is written. */
export const lockSite: (
  options?: SiteOptions,
  lockOptions?: LockOptions,
) => Promise<Omit<LockResult, 'site' | 'wasKept'> & { site: Site }> = lock

/** Records the URLs of a site as its old tool built it, as `permaslug lock --from-built` does. */
export const lockFromBuilt: (
  dir: string,
  options?: SiteOptions,
  builtOptions?: BuiltOptions,
) => Promise<RecordedBuild> = record

/** Makes the old URLs of a built site work in its folder, and updates the lock. `dir` is from the project's root. */
export const keepBuilt: (dir: string, options?: KeepOptions) => Promise<KeepResult> = keep

/** Checks the links, anchors and assets of a built site as a browser would resolve them. It makes no request. */
export const checkBuilt: (dir: string, options?: CheckBuiltOptions) => Promise<CheckBuiltResult> = check

/** Writes the site's redirects into a build's output, and with `published` the public copy of its lock. Gives warnings. */
export function writeRedirects(
  site: Site,
  outDir: string,
  formats?: readonly RedirectFormat[],
  options?: WriteOptions,
): Problem[] {
  return write(site as LoadedSite, outDir, formats, options)
}

/** The redirects in a host's syntax. `existing` is the file as it is now; the user's own entries in it are kept. */
export function formatRedirects(
  site: Site,
  name: Exclude<RedirectFormat, 'html'>,
  existing?: string,
): { text: string; warnings: Problem[] } {
  return format(site as LoadedSite, name, existing)
}
