import {
  aBoolean,
  checkedCopy,
  type Expectation,
  either,
  type Schema,
  type SiteView,
  strings,
} from '@permaslug/core/content'
import type { SiteOptions } from '@permaslug/site'
import { SITE_SCHEMA } from '@permaslug/site/host'

export interface Options extends SiteOptions {
  /**
   * Write a declaration of the routes module in which `path` is a union of the site's paths.
   * A file name from the project root, or `true` for `permaslug-routes.d.ts`.
   * @default false
   */
  dts?: boolean | string | undefined
  /**
   * Emit the manifest as an asset. A file name in the output folder, or `true` for `permaslug-manifest.json`.
   * @default false
   */
  manifest?: boolean | string | undefined
  /**
   * The front matter keys that the routes module and the emitted manifest show: `['description', 'tags']`.
   * @default []
   */
  frontmatter?: readonly string[] | undefined
}

export interface ResolvedOptions {
  site: SiteOptions
  dts: string | undefined
  manifest: string | undefined
  frontmatter: readonly string[]
}

/** What the plugin has in every bundler. */
export interface WithSite {
  /** The site as it is at each moment of the build, for the `site` option of the remark plugin. */
  readonly site: SiteView
}

const aDeclarationFile: Expectation = {
  expected: 'a file name that ends in .d.ts',
  test: (value) => typeof value === 'string' && /\.d\.[cm]?ts$/.test(value),
}

const anOutputFile: Expectation = {
  expected: 'a file name in the output folder, such as "routes.json"',
  test: (value) =>
    typeof value === 'string' && value.split('/').every((part) => !/^\.{0,2}$|[\\:?#]/.test(part)),
}

export const SCHEMA: Schema<Options> = {
  ...SITE_SCHEMA,
  dts: either(aBoolean, aDeclarationFile),
  manifest: either(aBoolean, anOutputFile),
  frontmatter: strings,
}

function fileName(option: boolean | string | undefined, usual: string): string | undefined {
  return option === true ? usual : option || undefined
}

export function resolveOptions(options: Options = {}): ResolvedOptions {
  const { dts, manifest, frontmatter = [], ...site } = checkedCopy(options, SCHEMA)
  return {
    site,
    dts: fileName(dts, 'permaslug-routes.d.ts'),
    manifest: fileName(manifest, 'permaslug-manifest.json'),
    frontmatter,
  }
}
