import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import permaslug from '@permaslug/remark'
import { loadSite } from '@permaslug/site'
import { fromMarkdown } from 'mdast-util-from-markdown'
import rehypeSlug from 'rehype-slug'
import remarkFrontmatter from 'remark-frontmatter'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import { unified } from 'unified'
import { VFile } from 'vfile'
import { GeneratedSite, inTemporaryFolder } from './generate-site.ts'
import { bestOf } from './measure.ts'
import { ratio, type Section, table } from './section.ts'

const PAGES = 500
const binOf = (name: string) => fileURLToPath(new URL(`../node_modules/.bin/${name}`, import.meta.url))

/** Both plugins change their trees, so each round gets new ones, made outside the clock. */
function timePlugins(texts: string[]): { ours: number; peer: number } {
  const parser = unified().use(remarkParse).use(remarkFrontmatter)
  const mdasts = texts.map((text) => parser.parse(text))
  const hasts = mdasts.map((tree) => unified().use(remarkRehype).runSync(tree))
  const files = texts.map((text) => new VFile(text))
  const time = <Tree>(trees: Tree[], transform: (tree: Tree, file: VFile) => unknown) => {
    const copies = structuredClone(trees)
    const start = performance.now()
    for (const [i, tree] of copies.entries()) transform(tree, files[i] as VFile)
    return performance.now() - start
  }
  const best = { ours: Infinity, peer: Infinity }
  for (let round = 0; round < 10; round++) {
    best.ours = Math.min(best.ours, time(mdasts, permaslug.call(undefined)))
    best.peer = Math.min(best.peer, time(hasts, rehypeSlug()))
  }
  return best
}

async function compare(root: string): Promise<string[][]> {
  const { manifest, problems } = await loadSite({ root })
  if (problems.length > 0) throw new Error(`The generated site has a problem: ${problems[0]?.message}`)
  const texts = manifest.routes.map(({ file }) => readFileSync(join(root, file), 'utf8'))
  const run = (name: string, ...args: string[]) =>
    execFileSync(process.execPath, [binOf(name), ...args], { cwd: root, stdio: 'pipe' })
  const plugin = `${fileURLToPath(import.meta.resolve('remark-validate-links'))}=repository:false`
  const results = [
    ['The remark plugin, against rehype-slug', timePlugins(texts)],
    [
      '`loadSite` with link checking, against `mdast-util-from-markdown` alone',
      await bestOf(3, {
        ours: () => loadSite({ root }),
        peer: () => texts.map((text) => fromMarkdown(text).type),
      }),
    ],
    [
      '`permaslug check`, against remark-cli with remark-validate-links',
      await bestOf(3, {
        ours: () => run('permaslug', 'check'),
        peer: () => run('remark', 'content', '--quiet', '--use', plugin),
      }),
    ],
  ] as const
  return results.map(([name, { ours, peer }]) => [name, ours.toFixed(1), peer.toFixed(1), ratio(peer / ours)])
}

export const builds: Section = {
  name: 'builds',
  title: 'Builds',
  run: () =>
    inTemporaryFolder(async (root) => {
      new GeneratedSite(PAGES).writeTo(join(root, 'content'))
      return {
        markdown: table([`${PAGES} pages`, 'Ours, ms', 'Peer, ms', 'Times as fast'], await compare(root)),
      }
    }),
}
