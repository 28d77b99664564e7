import remarkPermaslug from '@permaslug/remark'
import rehypeStringify from 'rehype-stringify'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'

export default async function markdownLoader(value) {
  const html = await unified()
    .use(remarkParse)
    .use(remarkFrontmatter)
    .use(remarkGfm)
    .use(remarkPermaslug, { site: this.getOptions().site })
    .use(remarkRehype)
    .use(rehypeStringify)
    .process({ value, path: this.resourcePath })
  return `export default ${JSON.stringify(String(html))}`
}
