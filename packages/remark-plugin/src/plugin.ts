import {
  aSlugRule,
  checkOptions,
  compileSlugRule,
  HEADING_SCHEMA,
  type HeadingOptions,
  isRecord,
  type Schema,
  type SiteView,
  type SlugRule,
} from '@permaslug/core/content'
import type { SiteOptions } from '@permaslug/site'
import type { Root } from 'mdast'
import type { Processor, Transformer } from 'unified'
import type { VFile } from 'vfile'
import { applyToDocument, pathOf } from './document.ts'
import { readFrontmatter } from './frontmatter.ts'
import { idSyntax } from './id-syntax.ts'
import { importOwnSite } from './import-own-site.ts'
import type { SiteFor } from './own-site.ts'

export interface Options extends HeadingOptions {
  /**
   * Slug options, `'github'`, `'sindresorhus'`, or your own function.
   * @default {}
   */
  slug?: SlugRule | undefined
  /**
   * The site whose pages get its ids, and whose links are resolved and checked. With `true` or site options, the
   * plugin loads it and becomes asynchronous; `true` takes that of `permaslug/vite` where that is running.
   * A site that `loadSite` or a bundler plugin gave is used as it is.
   * @default false
   */
  site?: boolean | SiteOptions | SiteView | undefined
}

const isLoaded = (site: object): site is SiteView => 'page' in site && typeof site.page === 'function'

const SCHEMA: Schema<Options> = {
  ...HEADING_SCHEMA,
  slug: aSlugRule,
  site: {
    expected: 'true, site options, or the result of `await loadSite()`',
    test: (value) => typeof value === 'boolean' || (isRecord(value) && !('then' in value)),
  },
}

/** Adds our syntax last, so that micromark tries it first. unified runs a plugin added here after all others. */
function attachIdSyntax(processor: Processor): void {
  processor.use(function (this: Processor) {
    const data = this.data() as { micromarkExtensions?: unknown[] }
    data.micromarkExtensions = [...(data.micromarkExtensions ?? []), idSyntax]
  })
}

/** Gives every heading a readable, unique id, and lists the headings in `file.data.headings`. */
export function remarkPermaslug(
  this: unknown,
  given?: Options | null,
): (tree: Root, file: VFile) => ReturnType<Transformer<Root, Root>> {
  checkOptions(given ?? {}, SCHEMA)
  const { slug, site: wanted, ...own } = given ?? {}
  if (typeof this === 'function') attachIdSyntax(this as unknown as Processor)
  const ownNaming = wanted && slug === undefined ? undefined : compileSlugRule(slug)

  const apply = (tree: Root, file: VFile, site?: SiteView) =>
    applyToDocument(tree, file, {
      ...readFrontmatter(tree, file),
      namingFor: ownNaming ?? (site as SiteView).namingFor,
      options: site ? { ...site.headingOptions, ...own } : own,
      site,
    })
  if (!wanted) return (tree, file) => apply(tree, file)
  if (wanted !== true && isLoaded(wanted)) return (tree, file) => apply(tree, file, wanted)

  let siteFor: SiteFor | undefined
  return async (tree, file) => {
    siteFor ??= (await importOwnSite()).ownSite(wanted, { slug, headings: own })
    return apply(tree, file, await siteFor(pathOf(file)))
  }
}
