import { slugifyAll } from '@permaslug/core'
import { slugifyAllAsync } from '@permaslug/core/node'
import { bestOf } from './measure.ts'
import { ratio, type Section, table, whole } from './section.ts'

const SIZES = [10_000, 100_000, 300_000, 1_000_000, 3_000_000]
const ROUNDS = 5

export const batches: Section = {
  name: 'batches',
  title: 'Batches',
  async run(corpus) {
    const mixed = [...corpus.values()].flat()
    const rows: string[][] = []
    // English is the least work a character, and so the last to gain from a thread.
    for (const [name, sample] of Object.entries({ English: corpus.get('en'), Mixed: mixed })) {
      for (const size of sample ? SIZES : []) {
        const texts = Array.from({ length: size }, (_, i) => sample?.[i % sample.length] as string)
        const times = await bestOf(ROUNDS, {
          sync: () => slugifyAll(texts),
          serial: () => slugifyAllAsync(texts, { workers: 0 }),
          worker: () => slugifyAllAsync(texts, { workers: 1 }),
          auto: () => slugifyAllAsync(texts),
        })
        const millions = texts.reduce((sum, text) => sum + text.length, 0) / 1e6
        rows.push([
          name,
          whole(size),
          millions.toFixed(1),
          ...Object.values(times).map(whole),
          ratio(times.serial / times.worker),
        ])
      }
    }
    const header = [
      'Text',
      'Texts',
      'Million characters',
      '`slugifyAll`',
      '`workers: 0`',
      '`workers: 1`',
      "`'auto'`",
      'Gain of a worker',
    ]
    return { markdown: table(header, rows) }
  },
}
