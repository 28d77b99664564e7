import { resolve } from 'node:path'
import type { HeadingOptions, RouteRules, SlugRule } from '@permaslug/core/content'
import { isMarkdown, projectPath } from '../files/names.ts'
import { joinPath } from '../urls/paths.ts'
import { loadDictionaries } from './dictionaries.ts'
import { globMatcher, includeMatcher, pathMatcher } from './globs.ts'
import { loadConfig } from './load-config.ts'
import { compileSlugRules, localeFolders, slugRules } from './locales.ts'
import {
  type ContentFolder,
  checkSiteOptions,
  mergeOptions,
  type Permalink,
  type RedirectFormat,
  type SiteOptions,
} from './options.ts'
import { resolveSharedIds, type SharedIds } from './shared-ids.ts'

/** The top folders of a site that pairs translations by their paths. */
export interface Translations {
  /** The folder of the main language, or `''` if its pages are at the top. */
  main: string
  others: readonly string[]
}

/** A Markdown file outside the content folders, whose path the framework knows. */
export interface PlacedFile {
  /** Absolute. */
  file: string
  path: string
  locale: string | undefined
}

/** What an integration knows of the project that the user need not say. */
export interface Host {
  /** Options that the config file and inline options override. */
  defaults?: SiteOptions | undefined
  /** Folders whose files are served as they are. By default `public` and `static`. */
  publicDirs?: readonly string[] | undefined
  /** The path at which those folders and the build's output are served. By default `/`. */
  servedAt?: string | undefined
  /** Whether the framework has a page of its own at a decoded path. With this, every path under `base` is judged. */
  hasPath?: ((path: string) => boolean) | undefined
  /** Like `hasPath`, for a framework that knows only some of its pages. Such a page also wins over an old URL. */
  hasOwnPage?: ((path: string) => boolean) | undefined
  /** Narrows the pages of the content folder with this index, by their absolute file name. */
  includes?: ((file: string, folder: number) => boolean) | undefined
  /** More pages, beside those of the content folders. */
  placedFiles?: readonly PlacedFile[] | undefined
  /** Whether the framework names an absolute file itself, by GitHub's rule. */
  isNamedByHost?: ((file: string) => boolean) | undefined
  /** Set if translations are paired by path, and fall back to the main language. */
  translations?: Translations | undefined
  /** Whether front matter may start after blank lines. */
  allowsLateFrontmatter?: boolean | undefined
  /** A `site.liveAnswer` from another process of this build, so that the live site is asked once. */
  liveAnswer?: object | undefined
  /** A dev server is not stopped by a lock that is out of date, and does not ask the live site. */
  isDev?: boolean | undefined
}

export interface Folder {
  /** Absolute. */
  dir: string
  /** From the project root, with `/` between the parts. */
  name: string
  /** The site's base and the folder's, with no slash at the end. */
  base: string
  locale: string | undefined
  permalink?: Permalink | undefined
}

/** The options of all sources, merged, with their defaults filled in and compiled. */
export interface Settings extends RouteRules {
  /** As the user gave them, for an integration to read or to key a cache by. */
  options: SiteOptions
  host: Host
  root: string
  configFile: string | undefined
  folders: Folder[]
  /** With no slash at the end: `''` at the root. */
  base: string
  trailingSlash: boolean
  headings: HeadingOptions
  sharedIds: SharedIds | undefined
  links: NonNullable<SiteOptions['links']>
  redirects: readonly RedirectFormat[]
  slugRuleFor(locale: string | undefined): SlugRule | undefined
  /** `isIncluded` and `isExcluded` take a path from the content folder. */
  isIncluded(path: string): boolean
  isExcluded(path: string): boolean
  isIgnoredLink(url: string): boolean
}

/** The default of `Host.publicDirs`. */
export const PUBLIC_DIRS: readonly string[] = ['public', 'static']

const withSlashes = (path: string) => path.replaceAll('\\', '/')

export async function resolveSettings(inline: SiteOptions = {}, host: Host = {}): Promise<Settings> {
  checkSiteOptions(inline)
  const root = resolve(inline.root ?? host.defaults?.root ?? '.')
  const config = await loadConfig({ root, config: inline.config })
  const options = mergeOptions(host.defaults ?? {}, config.options, inline)
  const { content = 'content', include, exclude = '**/_*', ignoreLinks = [] } = options
  const slugRuleFor = slugRules(options)
  const base = joinPath(options.base ?? '')

  const folders = [content].flat().map((entry): Folder => {
    const folder: ContentFolder = typeof entry === 'string' ? { dir: entry } : entry
    const dir = resolve(root, withSlashes(folder.dir))
    return {
      dir,
      name: projectPath(root, dir),
      base: joinPath(base, folder.base ?? ''),
      locale: folder.locale,
      permalink: folder.permalink,
    }
  })
  const locales = localeFolders(options.locales, host.defaults?.locales)
  return {
    options,
    host: options.servedAt === undefined ? host : { ...host, servedAt: options.servedAt },
    root,
    configFile: config.file,
    folders,
    base,
    trailingSlash: options.trailingSlash ?? false,
    slugRuleFor,
    namingFor: compileSlugRules(slugRuleFor, await loadDictionaries(options.dictionaries)),
    locales,
    sharedIds: resolveSharedIds(options, locales, folders),
    stripOrder: options.stripOrder,
    stripDate: options.stripDate,
    headings: options.headings ?? {},
    links: options.links ?? 'warn',
    redirects: options.redirects ?? ['html'],
    isIncluded: includeMatcher(include, isMarkdown),
    isExcluded: pathMatcher(exclude),
    isIgnoredLink: globMatcher(ignoreLinks),
  }
}
