import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import permaslug from '@permaslug/remark'
import { formatProblem, loadSite, throwOnErrors, writeRedirects } from '@permaslug/site'
import rehypeStringify from 'rehype-stringify'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { layout } from './layout.ts'

const outDir = process.argv[2] ?? 'dist'
const site = await loadSite()
throwOnErrors(site.problems)

const processor = unified()
  .use(remarkParse)
  .use(remarkFrontmatter)
  .use(remarkGfm)
  .use(permaslug, { site })
  .use(remarkRehype)
  .use(layout, site.manifest.routes)
  .use(rehypeStringify)

for (const route of site.manifest.routes) {
  const html = await processor.process({ path: route.file, value: readFileSync(route.file) })
  mkdirSync(join(outDir, route.path), { recursive: true })
  writeFileSync(join(outDir, route.path, 'index.html'), String(html))
}
copyFileSync('style.css', join(outDir, 'style.css'))

for (const warning of [...site.problems, ...writeRedirects(site, outDir)])
  console.warn(formatProblem(warning))
site.saveLock()
