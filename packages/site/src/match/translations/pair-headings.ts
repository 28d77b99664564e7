import { groupBy } from '../../lists/collections.ts'
import type { LivePage } from '../../read/outline.ts'
import { chancesOf } from './chances.ts'
import { type Clues, readClues } from './clues.ts'
import { oddsOfPairs } from './evidence.ts'
import { cutIntoPieces } from './pieces.ts'
import { STEP, SURE } from './weights.ts'

/** For each heading of a translation, the index of its counterpart among the original's headings, if it has a sure one. */
export type Counterparts = readonly (number | undefined)[]

export interface Translation<Page> {
  original: Page
  counterparts: Counterparts
}

/** Each page is asked where its headings are on the other, and a pair holds if both are sure of it. */
function findSurePairs(odds: readonly number[][], columns: number, jump: number): Counterparts {
  const turned = Array.from({ length: columns }, (_, column) => odds.map((row) => row[column] as number))
  const fromOriginal = chancesOf(turned, odds.length, jump)
  return chancesOf(odds, columns, jump).map((chances, row) => {
    const column = chances.findIndex((chance) => chance > SURE)
    return (fromOriginal[column]?.[row] ?? 0) > SURE ? column : undefined
  })
}

function pairPiece(translated: readonly Clues[], original: readonly Clues[]): Counterparts {
  const odds = oddsOfPairs(translated, original)
  const first = findSurePairs(odds, original.length, STEP.jump.least)
  const found = first.filter((column) => column !== undefined)
  if (found.length === 0 || found.length === Math.min(translated.length, original.length)) return first

  // The rest get a second look, in which paired headings are no rivals, and order counts as much as it held for those.
  // A glossary is sorted anew in each language.
  const taken = new Set(found)
  const left = odds.map((row, index) =>
    row.map((each, column) => {
      const isOpen = first[index] === undefined ? !taken.has(column) : first[index] === column
      return isOpen ? each : 0
    }),
  )
  const outOfOrder = found.filter((column, index) => column < (found[index - 1] ?? 0)).length / found.length
  const second = findSurePairs(left, original.length, STEP.jump.least + STEP.jump.ifShuffled * outOfOrder)
  return first.map((column, row) => column ?? second[row])
}

export function pairSections(translated: readonly Clues[], original: readonly Clues[]): Counterparts {
  const counterparts = translated.map((): number | undefined => undefined)
  for (const [[row, column], [endRow, endColumn]] of cutIntoPieces(translated, original)) {
    const paired = pairPiece(translated.slice(row, endRow), original.slice(column, endColumn))
    for (const [offset, found] of paired.entries())
      if (found !== undefined) counterparts[row + offset] = column + found
  }
  return counterparts
}

/** As on a page that a generator has copied, because it has no translation yet. */
function hasSameHeadings({ sections }: LivePage, { sections: others }: LivePage): boolean {
  return sections.length === others.length && sections.every(({ text }, i) => text === others[i]?.text)
}

// A page that was read never changes, so a dev server pairs again only where one of the two was edited.
const cache = new WeakMap<LivePage, Translation<LivePage>>()

/** Takes the original of each translated page, and pairs their headings. */
export function pairHeadings<Page extends LivePage>(
  originals: ReadonlyMap<Page, Page>,
): Map<Page, Translation<Page>> {
  const translations = new Map<Page, Translation<Page>>()
  // By original, so that each is read once and only one is held at a time.
  for (const [original, pages] of groupBy(originals.keys(), (page) => originals.get(page))) {
    let clues: Clues[] | undefined
    const pair = (page: Page): Counterparts => {
      if (hasSameHeadings(page, original)) return page.sections.slice(1).map((_, index) => index)
      if (page.sections.length <= 1 || original.sections.length <= 1) return []
      clues ??= readClues(original)
      return pairSections(readClues(page), clues)
    }
    for (const page of pages) {
      const known = cache.get(page)
      const translation = {
        original,
        counterparts: known?.original === original ? known.counterparts : pair(page),
      }
      cache.set(page, translation)
      translations.set(page, translation)
    }
  }
  return translations
}
