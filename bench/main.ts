// npm run bench -- [SECTION...] [--corpus DIR] [--write]
import { availableParallelism, cpus, type } from 'node:os'
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { astro } from './astro.ts'
import { batches } from './batches.ts'
import { builds } from './builds.ts'
import { builtCheck, builtScale, urlLists } from './built.ts'
import { loadCorpus } from './corpus.ts'
import { writeReport } from './docs-page.ts'
import { history } from './history.ts'
import { oneSlug } from './one-slug.ts'
import { options } from './options.ts'
import { entries, lostSections } from './recognition.ts'
import { devEdit, scale, versions } from './scale.ts'
import type { Section } from './section.ts'
import { startUp } from './start-up.ts'

const SECTIONS: Section[] = [
  oneSlug,
  options,
  startUp,
  batches,
  builds,
  scale,
  versions,
  devEdit,
  history,
  builtCheck,
  builtScale,
  lostSections,
  entries,
  urlLists,
  astro,
]

const { values, positionals } = parseArgs({
  options: { corpus: { type: 'string' }, write: { type: 'boolean' } },
  allowPositionals: true,
})
const names = SECTIONS.map((section) => section.name)
const unknown = positionals.find((name) => !names.includes(name))
if (unknown) throw new Error(`There is no section ${unknown}. The sections are ${names.join(', ')}.`)
if (values.write && values.corpus)
  throw new Error('The docs show the default text. Leave out --corpus or --write.')

// npm runs a script in the package's folder, and says where it was called.
const corpus = loadCorpus(values.corpus && resolve(process.env.INIT_CWD ?? '', values.corpus))
const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${type()} ${process.arch}, Node ${process.versions.node}.`
console.log(machine)
if (values.write) writeReport('machine', 'Machine', { markdown: machine })

for (const { name, title, run } of SECTIONS) {
  if (positionals.length > 0 && !positionals.includes(name)) continue
  const report = await run(corpus)
  console.log(`\n## ${title}\n\n${report.markdown}`)
  if (values.write) writeReport(name, title, report)
}
