import {
  aBoolean,
  aLocale,
  anObject,
  aSlugRule,
  aString,
  checkOptions,
  checkSlugRule,
  type Expectation,
  either,
  type Frontmatter,
  HEADING_SCHEMA,
  type HeadingOptions,
  isLocale,
  isRecord,
  listOf,
  oneOf,
  pathFault,
  type Schema,
  type SlugRule,
  strings,
} from '@permaslug/core/content'

export const REDIRECT_FORMATS = [
  'html',
  'netlify',
  'cloudflare',
  'vercel',
  'nginx',
  'apache',
  'json',
] as const
export type RedirectFormat = (typeof REDIRECT_FORMATS)[number]
export type DictionaryName = 'ja' | 'zh'

/** A page as its name and front matter describe it, before a `permalink` gives it a path. */
export interface PermalinkRoute {
  /** What its path below the base would otherwise be: `guide/setup`. */
  slug: string
  /** From the project root. */
  file: string
  locale: string | undefined
  order: number | undefined
  date: string | undefined
  frontmatter: Frontmatter
}

export type Permalink = string | ((route: PermalinkRoute) => string)

export interface ContentFolder {
  /** From the project root. */
  dir: string
  /** Where its pages go, below the site's `base`. */
  base?: string | undefined
  /** The language of its pages, where neither a locale folder nor front matter names one. */
  locale?: string | undefined
  /**
   * A page's path below the base, as a pattern or a function. A pattern takes `:slug`, `:dir`, `:year`, `:month`,
   * `:day`, `:locale` and any key of the front matter.
   * @example '/:year/:month/:slug'
   */
  permalink?: Permalink | undefined
}

export interface LocaleFolder {
  /** A top folder of the content. An entry that only sets `slug` needs none. */
  dir?: string | undefined
  locale: string
  /** For every page in this language, on top of the site's: `{ transliterate: false }` keeps its script. */
  slug?: SlugRule | undefined
}

export interface SiteOptions {
  /**
   * The project's folder, which holds the config file and the lock.
   * @default the working directory
   */
  root?: string | undefined
  /**
   * The config file, or `false` to read none.
   * @default 'permaslug.config.{ts,js,mjs,json}'
   */
  config?: string | false | undefined
  /**
   * A folder, or several: `[{ dir: 'posts', base: '/blog' }]`.
   * @default 'content'
   */
  content?: string | readonly (string | ContentFolder)[] | undefined
  /**
   * Globs for the files that become pages, from each content folder.
   * @default Markdown and MDX files
   */
  include?: string | readonly string[] | undefined
  /**
   * Globs for files and folders to leave out. `node_modules` and names that start with a dot always are.
   * @default names that start with `_`
   */
  exclude?: string | readonly string[] | undefined
  /**
   * The path that all routes start with.
   * @default '/'
   */
  base?: string | undefined
  /**
   * The path at which a build's output folder is served, where that is not the bundler's base.
   * @default the bundler's base, or else '/'
   */
  servedAt?: string | undefined
  /** @default false */
  trailingSlash?: boolean | undefined
  /** Slug options, `'github'`, `'sindresorhus'`, or your own function. */
  slug?: SlugRule | undefined
  headings?: HeadingOptions | undefined
  /**
   * Top folders that name a language: `['de', { dir: 'spanish', locale: 'es' }]`.
   * @default []
   */
  locales?: readonly (string | LocaleFolder)[] | undefined
  /**
   * For a version menu, which swaps the folder and keeps the rest of the URL. Each version then also answers to the
   * paths and anchors that its pages have in the other versions.
   * @default false
   */
  versions?: boolean | undefined
  /**
   * The locale that the others are translated from. The id of each of its headings then works in every language.
   * @example 'en'
   */
  sharedIds?: string | undefined
  /**
   * Dictionaries to load, for pages in their language.
   * @default []
   */
  dictionaries?: readonly DictionaryName[] | undefined
  /**
   * Move `01-`, `2. ` or `03_` from the URL to the route's `order`.
   * @default false
   */
  stripOrder?: boolean | undefined
  /**
   * Move `2026-03-01-` from the URL to the route's `date`.
   * @default false
   */
  stripDate?: boolean | undefined
  /**
   * What happens when two files want one path.
   * @default 'error'
   */
  onCollision?: 'error' | 'suffix' | undefined
  /**
   * How a broken link is reported.
   * @default 'warn'
   */
  links?: 'warn' | 'error' | 'off' | undefined
  /** Globs for links that are neither checked nor rewritten, such as `'/api/**'`. */
  ignoreLinks?: string | readonly string[] | undefined
  /**
   * Whether to keep `permaslug.lock.json`. `'frozen'` fails when it is out of date.
   * @default on if the file exists
   */
  lock?: boolean | 'frozen' | undefined
  /**
   * The live site's URL. It turns the lock on: each build starts from the live site's copy of the lock, and puts
   * the next into its output.
   * @example 'https://example.com'
   */
  published?: string | undefined
  /**
   * Build without asking the live site.
   * @default whether `PERMASLUG_OFFLINE` is set
   */
  offline?: boolean | undefined
  /**
   * The element that holds a built page's content, as a CSS selector.
   * @default `main`, `[role=main]` or `article`; else the body, less what most pages repeat
   */
  selector?: string | undefined
  /**
   * Whether `keep` and Astro follow the downloads and pictures that pages link to, and the `.md` copies of pages.
   * @default true
   */
  files?: boolean | undefined
  /**
   * The forms that a build writes its redirects in.
   * @default ['html']
   */
  redirects?: readonly RedirectFormat[] | undefined
}

const aPath: Expectation = {
  expected: 'a path such as "/docs"',
  test: (value) => typeof value === 'string' && pathFault(value) === undefined,
}

export const aSiteUrl: Expectation = {
  expected: 'a URL such as "https://example.com", with no password or query',
  test: (value) =>
    typeof value === 'string' && /^https?:\/\/[^/@?#]+(?:\/[^?#]*)?$/i.test(value) && URL.canParse(value),
}

function shape(expected: string, fields: Record<string, (value: unknown) => boolean>): Expectation {
  return {
    expected,
    test: (value) =>
      isRecord(value) &&
      Object.keys({ ...fields, ...value }).every(
        (key) => Object.hasOwn(fields, key) && fields[key]?.(value[key]),
      ),
  }
}

const aFolder = shape('{ dir, base }', {
  dir: aString.test,
  base: (base) => base === undefined || aPath.test(base),
  locale: (locale) => locale === undefined || isLocale(locale),
  permalink: (value) =>
    value === undefined ||
    typeof value === 'function' ||
    (typeof value === 'string' && value.includes(':') && aPath.test(`/${value.replace(/^\//, '')}`)),
})
const aLocaleFolder = either(
  shape('{ dir, locale }', { dir: aString.test, locale: isLocale }),
  shape('{ dir, locale, slug }', {
    dir: (dir) => dir === undefined || aString.test(dir),
    locale: isLocale,
    slug: aSlugRule.test,
  }),
)
const globs: Expectation = {
  expected: 'a glob or a list of globs',
  test: (value) => strings.test([value].flat()) && ![value].flat().includes(''),
}

export const SITE_SCHEMA: Schema<SiteOptions> = {
  root: aString,
  config: either(aString, oneOf(false)),
  content: either(aString, listOf(either(aString, aFolder), 'a list of { dir, base, locale, permalink }')),
  include: globs,
  exclude: globs,
  base: aPath,
  servedAt: aPath,
  trailingSlash: aBoolean,
  slug: aSlugRule,
  headings: anObject,
  locales: listOf(
    either(aLocale, aLocaleFolder),
    'a list of language tags, such as ["de", "pt-BR"], or of { dir, locale, slug }',
  ),
  versions: aBoolean,
  sharedIds: aLocale,
  dictionaries: listOf(oneOf('ja', 'zh')),
  stripOrder: aBoolean,
  stripDate: aBoolean,
  onCollision: oneOf('error', 'suffix'),
  links: oneOf('warn', 'error', 'off'),
  ignoreLinks: globs,
  lock: oneOf(true, false, 'frozen'),
  published: aSiteUrl,
  offline: aBoolean,
  selector: aString,
  files: aBoolean,
  redirects: listOf(oneOf(...REDIRECT_FORMATS)),
}

export function checkSiteOptions(options: unknown): asserts options is SiteOptions {
  checkOptions(options, SITE_SCHEMA)
  const { slug, headings = {}, locales = [] } = options as SiteOptions
  checkSlugRule(slug)
  for (const entry of locales) if (typeof entry === 'object') checkSlugRule(entry.slug)
  checkOptions(headings, HEADING_SCHEMA, 'headings.')
}

/** Later options win. `slug` options and `headings` are merged key by key. */
export function mergeOptions(...layers: SiteOptions[]): SiteOptions {
  const merge = (below: object, above: object, isTop: boolean): object => {
    const merged: Record<string, unknown> = { ...below }
    for (const [key, value] of Object.entries(above)) {
      const under = merged[key]
      if (value !== undefined)
        merged[key] = isTop && isRecord(under) && isRecord(value) ? merge(under, value, false) : value
    }
    return merged
  }
  return layers.reduce((below, above) => merge(below, above, true), {})
}

/** Gives `permaslug.config.ts` its types. */
export function defineConfig(options: SiteOptions): SiteOptions {
  return options
}
