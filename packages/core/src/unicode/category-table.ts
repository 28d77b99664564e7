import { CATEGORIES } from '../generated/categories.ts'

/** `symbol` covers punctuation, spaces and controls too; `unassigned` covers private use and lone surrogates. */
export type Category = 'letter' | 'number' | 'mark' | 'format' | 'symbol' | 'unassigned'

const NAMES: Record<string, Category> = { L: 'letter', N: 'number', M: 'mark', F: 'format', S: 'symbol' }

let runs: { ends: number[]; categories: Category[] } | undefined

function readRuns(): NonNullable<typeof runs> {
  const ends: number[] = []
  const categories: Category[] = []
  for (const run of CATEGORIES.split(/(?=[A-Z])/)) {
    ends.push((ends.at(-1) ?? 0) + Number.parseInt(run.slice(1), 36))
    categories.push(NAMES[run.charAt(0)] ?? 'unassigned')
  }
  return { ends, categories }
}

/** From our own table, not `\p{…}`, so that a runtime with a newer Unicode changes no slug. */
export function lookUpCategory(codePoint: number): Category {
  runs ??= readRuns()
  let low = 0
  let high = runs.ends.length - 1
  while (low < high) {
    const middle = (low + high) >> 1
    if (codePoint < (runs.ends[middle] as number)) high = middle
    else low = middle + 1
  }
  return runs.categories[low] as Category
}
