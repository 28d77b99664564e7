import permaslug from '@permaslug/remark'
import rehypeStringify from 'rehype-stringify'
import remarkDirective from 'remark-directive'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkMdx from 'remark-mdx'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'

/** The plugin among the others that sites commonly use. */
export function processor(options, { mdx = false, before = [] } = {}) {
  return unified()
    .use([remarkParse, remarkGfm, remarkDirective, [remarkFrontmatter, ['yaml', 'toml']], ...before])
    .use(permaslug, options)
    .use(mdx ? [remarkMdx] : [])
    .use(remarkRehype, { allowDangerousHtml: true })
    .use(rehypeStringify, { allowDangerousHtml: true })
}

export const idsOf = (file) => file.data.headings.map(({ id }) => id)
