import { execFileSync } from 'node:child_process'
import { appendFileSync, cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

import { GeneratedSite, inTemporaryFolder } from './generate-site.ts'
import { elapsed, median } from './measure.ts'
import { type Section, table, whole } from './section.ts'

const ROUNDS = 9
const CHECKOUT = join(import.meta.dirname, '..')
const ASTRO = join(CHECKOUT, 'node_modules/.bin/astro')

interface Kind {
  name: string
  pages: number
  /** How many generated texts make one page. */
  parts: number
  files(isOurs: boolean): Record<string, string>
}

const config = (imports: string, integration: string, isOurs: boolean) => `${imports}
  ${isOurs ? "import permaslug from 'permaslug/astro'" : ''}
  export default { integrations: [${integration}${isOurs ? 'permaslug({ lock: true })' : ''}] }`

const starlight: Kind['files'] = (isOurs) => ({
  'astro.config.mjs': config(
    "import starlight from '@astrojs/starlight'",
    "starlight({ title: 'Docs', sidebar: [{ label: 'Part', items: [{ autogenerate: { directory: 'part-0' } }] }] }), ",
    isOurs,
  ),
  'src/content.config.ts': `import { defineCollection } from 'astro:content'
        import { docsLoader } from '@astrojs/starlight/loaders'
        import { docsSchema } from '@astrojs/starlight/schema'
        ${isOurs ? "import { generateId } from 'permaslug/astro/loader'" : ''}
        export const collections = {
          docs: defineCollection({ loader: docsLoader(${isOurs ? '{ generateId }' : ''}), schema: docsSchema() }),
        }`,
})

const KINDS: Kind[] = [
  { name: 'Starlight, 1,000 pages of 3 kB', pages: 1000, parts: 1, files: starlight },
  { name: 'Starlight, 300 pages of 12 kB', pages: 300, parts: 4, files: starlight },
  {
    name: 'No layout, 1,000 pages of 3 kB',
    pages: 1000,
    parts: 1,
    files: (isOurs) => ({
      'astro.config.mjs': config('', '', isOurs),
      'src/content.config.ts': `import { defineCollection } from 'astro:content'
        import { glob } from '${isOurs ? 'permaslug/astro/loader' : 'astro/loaders'}'
        export const collections = {
          docs: defineCollection({ loader: glob({ pattern: '**/*.md', base: './src/content/docs' }) }),
        }`,
      'src/pages/[...id].astro': `---
import { getCollection, render } from 'astro:content'
export const getStaticPaths = async () =>
  (await getCollection('docs')).map((entry) => ({ params: { id: entry.id }, props: { entry } }))
const { Content } = await render(Astro.props.entry)
---
<Content />`,
    }),
  },
]

/** A long page goes on with further generated sections, whose code is highlighted, as that of real docs is. */
function writePages(dir: string, { pages, parts }: Kind): void {
  const site = new GeneratedSite(pages)
  site.writeTo(dir)
  for (let page = 0; page < pages; page++)
    for (let part = 1; part < parts; part++) {
      const text = site.textOf(page + part * pages).replace(/^---.*?---\n/s, '')
      appendFileSync(join(dir, site.fileOf(page)), text.replace(/\n\n```\n/g, '\n\n```sh\n'))
    }
}

/** Writes a project, and gives a function that times a build of it with no cache, as in CI. */
function prepare(root: string, kind: Kind, isOurs: boolean): () => Promise<number> {
  mkdirSync(join(root, 'src/pages'), { recursive: true })
  writePages(join(root, 'src/content/docs'), kind)
  // Vite treats an installed package otherwise than a linked one.
  for (const name of ['package.json', 'dist'])
    cpSync(join(CHECKOUT, name), join(root, 'node_modules/permaslug', name), { recursive: true })
  const dependencies = { astro: '*', '@astrojs/starlight': '*', permaslug: '*' }
  writeFileSync(join(root, 'package.json'), JSON.stringify({ type: 'module', dependencies }))
  for (const [name, text] of Object.entries(kind.files(isOurs))) writeFileSync(join(root, name), text)
  // Outside CI, Astro has Node keep the compiled pages from one round to the next.
  const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1', CI: '1' }
  return async () => {
    for (const name of ['dist', '.astro', 'node_modules/.astro', 'node_modules/.vite'])
      rmSync(join(root, name), { recursive: true, force: true })
    const ms = await elapsed(() =>
      execFileSync(process.execPath, [ASTRO, 'build', '--silent'], { cwd: root, env, stdio: 'pipe' }),
    )
    if (!existsSync(join(root, 'dist/part-0/page-0/index.html'))) throw new Error(`${root} built no pages.`)
    return ms
  }
}

/** A machine's speed drifts by more than we add, so each of our builds is set against the one right before it. */
async function compare(kind: Kind, dir: string): Promise<string[]> {
  const [stock, ours] = [prepare(join(dir, 'stock'), kind, false), prepare(join(dir, 'ours'), kind, true)]
  const alone: number[] = []
  const added: number[] = []
  for (let round = 0; round < ROUNDS; round++) {
    const before = await stock()
    alone.push(before)
    added.push((await ours()) - before)
  }
  const share = (median(added) / median(alone)) * 100
  return [kind.name, whole(median(alone)), whole(median(added)), `${share.toFixed(1)}%`]
}

export const astro: Section = {
  name: 'astro',
  title: 'An Astro build',
  async run() {
    const rows: string[][] = []
    // Inside the checkout, where the projects find its packages.
    for (const kind of KINDS)
      rows.push(await inTemporaryFolder((dir) => compare(kind, dir), join(CHECKOUT, '.tmp')))
    return { markdown: table(['Site', 'Astro alone, ms', 'We add, ms', 'Share'], rows) }
  },
}
