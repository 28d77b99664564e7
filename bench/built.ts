import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { GeneratedBuild } from './generate-built.ts'
import { inTemporaryFolder } from './generate-site.ts'
import { bestOf } from './measure.ts'
import { ratio, type Section, table, whole } from './section.ts'

const binOf = (name: string) => fileURLToPath(new URL(`../node_modules/.bin/${name}`, import.meta.url))

const BARE_PASS = `
  import { globSync, readFileSync } from 'node:fs'
  import { Parser } from '${import.meta.resolve('htmlparser2')}'
  for (const file of globSync('out/**/*.html')) new Parser({ onopentag() {} }).end(readFileSync(file, 'utf8'))`
const PRINT_PEAK = `data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))`

/** Returns what a process printed. It throws if the process fails, so a checker that rejects the site is never timed. */
function node(cwd: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  if (status !== 0)
    throw new Error(`${args.join(' ')} failed:\n${stdout.slice(0, 1000)}${stderr.slice(0, 1000)}`)
  return stdout
}

export const builtCheck: Section = {
  name: 'built-check',
  title: 'Checking a built site',
  run: () =>
    inTemporaryFolder(async (root) => {
      new GeneratedBuild(400, 400).writeTo(join(root, 'out'))
      const ours = '`permaslug check --built`'
      const times = await bestOf(5, {
        [ours]: () => node(root, binOf('permaslug'), 'check', '--built', 'out'),
        'check-html-links': () => node(root, binOf('check-html-links'), 'out'),
        'A bare pass of htmlparser2': () => node(root, '--input-type=module', '--eval', BARE_PASS),
      })
      const rows = Object.entries(times).map(([name, ms]) => [name, whole(ms), ratio(ms / times[ours])])
      return { markdown: table(['400 pages, 400 links in the menu', 'ms', '÷ ours'], rows) }
    }),
}

export interface Cost {
  ms: number
  megabytes: number
}

export function costOf(root: string, ...args: string[]): Cost & { output: string } {
  const start = performance.now()
  const output = node(root, '--import', PRINT_PEAK, binOf('permaslug'), ...args)
  return { ms: performance.now() - start, megabytes: Number(/\d+$/.exec(output.trim())) / 1024, output }
}

function costsOf(size: number): Promise<Record<string, Cost>> {
  return inTemporaryFolder(async (root) => {
    const permaslug = (...args: string[]) => costOf(root, ...args)
    const build = new GeneratedBuild(size, 100)
    build.writeTo(join(root, 'out'))
    permaslug('keep', 'out')
    const renamed = build.renameTenth(join(root, 'out'))
    const keep = permaslug('keep', 'out')
    if (!keep.output.includes(`Kept ${renamed} redirects`))
      throw new Error(`${renamed} pages were renamed, but:\n${keep.output}`)
    return { keep, 'check --built': permaslug('check', '--built', 'out') }
  })
}

export const builtScale: Section = {
  name: 'built-scale',
  title: 'Large built sites',
  async run() {
    const [small, large] = [await costsOf(5000), await costsOf(50_000)]
    const rows = Object.entries(small).flatMap(([name, few]) => {
      const many = large[name] as Cost
      const growth = [ratio(many.ms / few.ms), ratio(many.megabytes / few.megabytes)]
      return [
        [`\`${name}\`, 5,000 pages`, whole(few.ms), whole(few.megabytes), '', ''],
        [`\`${name}\`, 50,000 pages`, whole(many.ms), whole(many.megabytes), ...growth],
      ]
    })
    return { markdown: table(['Command', 'ms', 'Peak MB', 'Time grows', 'Memory grows'], rows) }
  },
}

export const urlLists: Section = {
  name: 'url-lists',
  title: 'Long lists of URLs',
  run: () =>
    inTemporaryFolder(async (root) => {
      new GeneratedBuild(400, 100).writeTo(join(root, 'out'))
      const costOf = (count: number): Cost => {
        const urls = Array.from({ length: count }, (_, n) =>
          n % 2 === 0 ? `/part-0/page-${n % 50}/?visit=${n}` : `/part-0/page-${n}-old/`,
        )
        writeFileSync(
          join(root, 'list.csv'),
          `URL,Hits\n${urls.map((url) => `https://example.com${url},1\n`).join('')}`,
        )
        const args = ['check', '--built', 'out', '--urls', 'list.csv', '--links', 'warn']
        const start = performance.now()
        const output = node(root, '--import', PRINT_PEAK, binOf('permaslug'), ...args)
        const ms = performance.now() - start
        if (output.split('[missing-page]').length - 1 !== count / 2)
          throw new Error(`Half of the URLs are dead, but:\n${output.slice(0, 1000)}`)
        return { ms, megabytes: Number(/\d+$/.exec(output.trim())) / 1024 }
      }
      const rows = [100_000, 300_000, 1_000_000].map((count) => {
        const { ms, megabytes } = costOf(count)
        return [whole(count), whole(ms), whole((ms * 1000) / count), whole(megabytes)]
      })
      return { markdown: table(['URLs', 'ms', 'µs a URL', 'Peak MB'], rows) }
    }),
}
