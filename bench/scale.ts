import { execFileSync } from 'node:child_process'
import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Project } from '@permaslug/site'
import { GeneratedSite, inTemporaryFolder } from './generate-site.ts'
import { elapsed, median } from './measure.ts'
import { ratio, type Section, table, whole } from './section.ts'

interface Cost {
  ms: number
  megabytes: number
  redirects: number
  /** Redirects, moved anchors and aliases together. */
  oldUrls: number
}

/** Loads the site with its links checked and saves its lock, in a process of its own so that the peak is its own. */
function build(root: string, versions = false): Cost {
  const script = `
    import { loadSite } from '@permaslug/site'
    const start = performance.now()
    const site = await loadSite({ root: process.argv[1], lock: true, versions: ${versions} })
    site.saveLock()
    const [ms, megabytes] = [performance.now() - start, process.resourceUsage().maxRSS / 1024]
    const { routes, redirects, movedAnchors } = site.manifest
    const aliases = routes.flatMap(({ headings }) => headings.flatMap(({ aliases }) => aliases))
    const oldUrls = redirects.length + movedAnchors.length + aliases.length
    console.log(JSON.stringify({ ms, megabytes, redirects: redirects.length, oldUrls }))`
  const args = ['--input-type=module', '--eval', script, root]
  return JSON.parse(execFileSync(process.execPath, args, { cwd: import.meta.dirname, encoding: 'utf8' }))
}

function afterRenames(size: number): Promise<Cost> {
  return inTemporaryFolder(async (root) => {
    const [site, dir] = [new GeneratedSite(size), join(root, 'content')]
    site.writeTo(dir)
    build(root)
    const renamed = site.renameTenth(dir)
    const cost = build(root)
    if (cost.redirects !== renamed)
      throw new Error(`${renamed} pages were renamed, but ${cost.redirects} redirect.`)
    return cost
  })
}

function equalHeadings(count: number): Promise<Cost> {
  return inTemporaryFolder(async (root) => {
    mkdirSync(join(root, 'content'))
    writeFileSync(join(root, 'content/page.md'), '## Example\n\n'.repeat(count))
    build(root)
    appendFileSync(join(root, 'content/page.md'), '## Example\n')
    return build(root)
  })
}

function rowsOf(name: string, sizes: [number, number], [small, large]: [Cost, Cost]): string[][] {
  return [
    [`${whole(sizes[0])} ${name}`, whole(small.ms), whole(small.megabytes), '', ''],
    [
      `${whole(sizes[1])} ${name}`,
      whole(large.ms),
      whole(large.megabytes),
      ratio(large.ms / small.ms),
      ratio(large.megabytes / small.megabytes),
    ],
  ]
}

export const scale: Section = {
  name: 'scale',
  title: 'Large sites',
  async run() {
    const rows = [
      ...rowsOf('pages', [5000, 50_000], [await afterRenames(5000), await afterRenames(50_000)]),
      ...rowsOf(
        'equal headings',
        [10_000, 100_000],
        [await equalHeadings(10_000), await equalHeadings(100_000)],
      ),
    ]
    return { markdown: table(['Site', 'ms', 'Peak MB', 'Time grows', 'Memory grows'], rows) }
  },
}

/** The newer half of the versions has a tenth of its pages renamed. The timed build has just dropped a version. */
function withVersions(count: number): Promise<Cost> {
  return inTemporaryFolder(async (root) => {
    for (let version = 0; version <= count; version++) {
      const [site, dir] = [new GeneratedSite(2000), join(root, `content/v${version}`)]
      site.writeTo(dir)
      if (version > count / 2) site.renameTenth(dir)
    }
    build(root, true)
    rmSync(join(root, 'content/v0'), { recursive: true })
    return build(root, true)
  })
}

export const versions: Section = {
  name: 'versions',
  title: 'Many versions',
  async run() {
    const costs = new Map<number, Cost>()
    for (const count of [1, 5, 10]) costs.set(count, await withVersions(count))
    const rows = [...costs].map(([count, { ms, megabytes, oldUrls }]) => [
      `${count}`,
      whole(ms),
      ratio(ms / (costs.get(1) as Cost).ms),
      whole(megabytes),
      whole(oldUrls),
    ])
    return {
      markdown: table(['Versions of 2,000 pages', 'ms', 'Time grows', 'Peak MB', 'Old URLs kept'], rows),
    }
  },
}

export const devEdit: Section = {
  name: 'dev-edit',
  title: 'One edit in a dev server',
  run: () =>
    inTemporaryFolder(async (root) => {
      const site = new GeneratedSite(5000)
      site.writeTo(join(root, 'content'))
      build(root)
      const full = await elapsed(() => Project.open({ root }))
      const project = await Project.open({ root })
      const edits: Record<string, (text: string) => string> = {
        'Add a paragraph': (text) => `${text}\nOne more paragraph.\n`,
        'Reword a heading': (text) => text.replace('## ', '## Reworded '),
        'Remove a section': (text) => text.slice(0, text.lastIndexOf('## ')),
      }
      const rows = [['Full scan', whole(full), '']]
      for (const [name, edit] of Object.entries(edits)) {
        const times: number[] = []
        for (let round = 0; round < 9; round++) {
          const page = rows.length * 100 + round
          const file = join(root, 'content', site.fileOf(page))
          writeFileSync(file, edit(site.textOf(page)))
          times.push(await elapsed(() => project.update([file])))
        }
        rows.push([name, whole(median(times)), `1/${whole(full / median(times))}`])
      }
      return { markdown: table(['5,000 pages, lock and links on', 'ms', 'Share of a scan'], rows) }
    }),
}
