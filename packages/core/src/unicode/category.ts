import { CATEGORIES } from '../generated/categories.ts'

/** `symbol` covers punctuation, spaces and controls too; `unassigned` covers private use and lone surrogates. */
export type Category = 'letter' | 'number' | 'mark' | 'format' | 'symbol' | 'unassigned'

export const APOSTROPHES = "'‘’ʼʻ´＇"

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
export function categoryOf(codePoint: number): Category {
  if (codePoint < 0x80) return asciiCategory(codePoint)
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

function asciiCategory(code: number): Category {
  if (code >= 0x30 && code <= 0x39) return 'number'
  const lower = code | 0x20
  return lower >= 0x61 && lower <= 0x7a ? 'letter' : 'symbol'
}

/** Letters, digits and marks: what words are made of. */
export function isWordPart(codePoint: number): boolean {
  const category = categoryOf(codePoint)
  return category === 'letter' || category === 'number' || category === 'mark'
}
