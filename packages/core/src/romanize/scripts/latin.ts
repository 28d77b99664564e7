// The ASCII spellings that each language's writers use, where those are more than dropping the mark.
import type { Romanization } from '../romanization.ts'

const DANISH = { æ: 'ae', ø: 'oe', å: 'aa' }

const CONVENTIONS = new Map<string | undefined, Record<string, string>>([
  ['de', { ä: 'ae', ö: 'oe', ü: 'ue' }],
  ['da', DANISH],
  ['sr', { đ: 'dj' }],
])

export function latin(language: string | undefined): Romanization {
  const letters = CONVENTIONS.get(language)
  return { letter: (letter) => letters?.[letter] }
}
