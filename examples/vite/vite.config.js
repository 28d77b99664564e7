import remarkPermaslug from '@permaslug/remark'
import permaslug from '@permaslug/unplugin/vite'
import rehypeStringify from 'rehype-stringify'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'

const routes = permaslug()

const processor = unified()
  .use(remarkParse)
  .use(remarkFrontmatter)
  .use(remarkGfm)
  .use(remarkPermaslug, { site: routes.site })
  .use(remarkRehype)
  .use(rehypeStringify)

const markdown = {
  name: 'markdown',
  async transform(value, path) {
    if (!path.endsWith('.md')) return
    const html = String(await processor.process({ value, path }))
    return { code: `export default ${JSON.stringify(html)}`, map: null }
  },
}

export default { plugins: [routes, markdown] }
