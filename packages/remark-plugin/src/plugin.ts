import {
  aSlugRule,
  checkOptions,
  compileSlugRule,
  HEADING_SCHEMA,
  type Heading,
  type HeadingOptions,
  isRecord,
  type Schema,
  type SiteView,
  type SlugRule,
  transformDocument,
} from '@permaslug/core/content'
import type { Root } from 'mdast'
import type { Processor } from 'unified'
import type { VFile } from 'vfile'
import { editor } from './editor.ts'
import { readFrontmatter } from './frontmatter.ts'
import { idSyntax } from './id-syntax.ts'

declare module 'vfile' {
  interface DataMap {
    /** The document's headings, in order, with their ids. */
    headings: Heading[]
  }
}

export interface Options extends HeadingOptions {
  /**
   * Slug options, `'github'`, `'sindresorhus'`, or your own function.
   * @default {}
   */
  slug?: SlugRule | undefined
  /**
   * What `loadSite` gave. Its pages then get the site's ids, and their links are resolved and checked.
   */
  site?: SiteView | undefined
}

const SCHEMA: Schema<Options> = {
  ...HEADING_SCHEMA,
  slug: aSlugRule,
  site: {
    expected: 'the result of `await loadSite()`',
    test: (value) => isRecord(value) && typeof value.page === 'function',
  },
}

/** The last syntax extension is tried first, and a plugin used while the processor freezes is attached last. */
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
): (tree: Root, file: VFile) => undefined {
  checkOptions(given ?? {}, SCHEMA)
  const { slug, site, ...own } = given ?? {}
  if (typeof this === 'function') attachIdSyntax(this as unknown as Processor)
  const namingFor = site && slug === undefined ? site.namingFor : compileSlugRule(slug)

  return (tree, file) => {
    const { headings, findings } = transformDocument(tree, editor, {
      ...readFrontmatter(tree, file),
      source: String(file),
      namingFor,
      options: site ? { ...site.headingOptions, ...own } : own,
      page: file.path ? site?.page(absolutePath(file)) : undefined,
    })
    file.data.headings = headings
    for (const { message: reason, rule: ruleId, severity, suggestion, line, column } of findings) {
      const message = file.message(reason, { place: { line, column }, ruleId, source: 'permaslug' })
      message.fatal = severity === 'error'
      if (suggestion !== undefined) message.expected = [suggestion]
    }
  }
}

function absolutePath({ cwd, path }: VFile): string {
  return /^(?:[a-z]:)?[\\/]/i.test(path) ? path : `${cwd}/${path}`
}
