// `keep` after changes that touch every page of a site.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Cost, costOf } from './built.ts'
import { GeneratedBuild } from './generate-built.ts'
import { GeneratedSite, inTemporaryFolder, SECTIONS } from './generate-site.ts'
import { ratio, type Section, table, whole } from './section.ts'

const ENTRIES_A_PAGE = 100

/** The cost at one size, and at ten times that size. */
async function growthOf(unit: string, size: number, measure: (root: string, size: number) => Cost) {
  const small = await inTemporaryFolder(async (root) => measure(root, size))
  const large = await inTemporaryFolder(async (root) => measure(root, size * 10))
  const growth = [ratio(large.ms / small.ms), ratio(large.megabytes / small.megabytes)]
  const rows = [
    [whole(size), whole(small.ms), whole(small.megabytes), '', ''],
    [whole(size * 10), whole(large.ms), whole(large.megabytes), ...growth],
  ]
  return { markdown: table([unit, 'ms', 'Peak MB', 'Time grows', 'Memory grows'], rows) }
}

export const lostSections: Section = {
  name: 'lost-sections',
  title: 'Every page loses a section',
  run: () =>
    growthOf('Pages', 5000, (root, size) => {
      const build = new GeneratedBuild(size, 100)
      build.writeTo(join(root, 'out'))
      costOf(root, 'keep', 'out')
      build.writeTo(join(root, 'out'), SECTIONS - 1)
      return costOf(root, 'keep', 'out')
    }),
}

function writeReference(dir: string, size: number, isChanged: boolean): void {
  const site = new GeneratedSite(size)
  mkdirSync(dir, { recursive: true })
  for (let page = 0; page < size / ENTRIES_A_PAGE; page++) {
    const members = Array.from({ length: ENTRIES_A_PAGE }, (_, index) => {
      const name = `${isChanged && index % 10 === 0 ? 'renamed' : 'member'}${index}`
      const text = site.phrase(page * ENTRIES_A_PAGE + index, 20)
      return `<a id="${isChanged ? 'new' : 'old'}${index}"></a><div><b>${name}(int size)</b><p>${text}</p></div>`
    })
    const html = `<!doctype html><title>Class ${page}</title><main><h1>Class ${page}</h1>${members.join('\n')}</main>`
    writeFileSync(join(dir, `class-${page}.html`), html)
  }
}

export const entries: Section = {
  name: 'entries',
  title: 'A large API reference',
  run: () =>
    growthOf('Entries', 20_000, (root, size) => {
      writeReference(join(root, 'out'), size, false)
      costOf(root, 'keep', 'out')
      writeReference(join(root, 'out'), size, true)
      const keep = costOf(root, 'keep', 'out')
      const kept = Number(/(\d+) old anchors/.exec(keep.output)?.[1])
      if (!(kept > size * 0.99))
        throw new Error(`${size} ids have changed, but:\n${keep.output.slice(0, 1000)}`)
      return keep
    }),
}
