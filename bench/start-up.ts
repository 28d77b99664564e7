import { execFileSync } from 'node:child_process'
import { bestOf } from './measure.ts'
import { ratio, type Section, table, whole } from './section.ts'

const ROUNDS = 30

function inNewProcess(script: string): () => void {
  return () =>
    execFileSync(process.execPath, ['--input-type=module', '--eval', script], { cwd: import.meta.dirname })
}

export const startUp: Section = {
  name: 'start-up',
  title: 'Start-up',
  async run() {
    const times = await bestOf(ROUNDS, {
      'Node alone': inNewProcess(''),
      Permaslug: inNewProcess("import { slugify } from '@permaslug/core'; slugify('Hello World')"),
      '@sindresorhus/slugify': inNewProcess(
        "import slugify from 'sindresorhus-slugify-4'; slugify('Hello World')",
      ),
    })
    const rows = Object.entries(times).map(([name, ms]) => [
      name,
      whole(ms),
      ratio(ms / times['@sindresorhus/slugify']),
    ])
    return { markdown: table(['Process', 'ms', '÷ @sindresorhus/slugify'], rows) }
  },
}
