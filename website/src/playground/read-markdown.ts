import type { SlugOptions } from '@permaslug/core'
import type { Heading } from '@permaslug/core/content'
import remarkPermaslug from '@permaslug/remark'
import type { Root } from 'mdast'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { VFile } from 'vfile'

/** Runs our remark plugin on a document. `notes` are its warnings. */
export function readMarkdown(
  source: string,
  slug: SlugOptions = {},
): { tree: Root; headings: Heading[]; notes: string[] } {
  const processor = unified()
    .use(remarkParse)
    .use(remarkFrontmatter, ['yaml', 'toml'])
    .use(remarkGfm)
    .use(remarkPermaslug, { slug })
  const file = new VFile(source)
  const tree = processor.parse(file)
  processor.runSync(tree, file)
  return {
    tree,
    headings: file.data.headings as Heading[],
    notes: file.messages.map(({ line, reason }) => `Line ${line}: ${reason}`),
  }
}
