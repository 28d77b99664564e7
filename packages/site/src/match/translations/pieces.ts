// Cuts two huge pages at the same places, into pieces in which every heading can be compared with every other.
import { only } from '../../lists/collections.ts'
import { type Clues, indexWords } from './clues.ts'
import { haveSameOutline } from './evidence.ts'
import { MOST_HEADINGS } from './weights.ts'

/** The index of a translated section, and that of an original one. */
export type Cut = readonly [row: number, column: number]

type Sections = readonly Clues[]

/** The pairs of sections that share a word which no other section has, by row. */
function findLandmarks(translated: Sections, original: Sections): Cut[] {
  const columns = new Map<number, number>()
  for (const kind of ['body', 'heading'] as const) {
    const inOriginal = indexWords(original, kind)
    for (const [word, rows] of indexWords(translated, kind)) {
      const [row, column] = [only(rows), only(inOriginal.get(word) ?? [])]
      if (row !== undefined && column !== undefined) columns.set(row, column)
    }
  }
  return [...columns].sort(([a], [b]) => a - b)
}

/** The most landmarks that have the same order on both pages: a longest increasing subsequence. */
function inSameOrder(landmarks: readonly Cut[]): Cut[] {
  const ends: Cut[] = []
  const previous = new Map<Cut, Cut | undefined>()
  for (const landmark of landmarks) {
    let [low, high] = [0, ends.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if ((ends[middle] as Cut)[1] < landmark[1]) low = middle + 1
      else high = middle
    }
    previous.set(landmark, ends[low - 1])
    ends[low] = landmark
  }
  const chain: Cut[] = []
  for (let each = ends.at(-1); each; each = previous.get(each)) chain.push(each)
  return chain.reverse()
}

const fits = (start: Cut, end: Cut) => (end[0] - start[0]) * (end[1] - start[1]) <= MOST_HEADINGS ** 2

/** A long stretch with no landmark can be cut only if it has the same outline on both pages. Otherwise it is left out. */
function cutEvenly(start: Cut, end: Cut, translated: Sections, original: Sections): [Cut, Cut][] {
  if (fits(start, end)) return [[start, end]]
  const stretch = translated.slice(start[0], end[0])
  if (!haveSameOutline(stretch, original.slice(start[1], end[1]))) return []
  const cutAt = (offset: number): Cut =>
    offset < stretch.length ? [start[0] + offset, start[1] + offset] : end
  return Array.from({ length: Math.ceil(stretch.length / MOST_HEADINGS) }, (_, piece) => [
    cutAt(piece * MOST_HEADINGS),
    cutAt((piece + 1) * MOST_HEADINGS),
  ])
}

/** Where each piece starts and ends. Most pages are one piece. */
export function cutIntoPieces(translated: Sections, original: Sections): [start: Cut, end: Cut][] {
  const end: Cut = [translated.length, original.length]
  let start: Cut = [0, 0]
  const cuts = [...(fits(start, end) ? [] : inSameOrder(findLandmarks(translated, original))), end]
  return cuts.flatMap((cut, index) => {
    const next = cuts[index + 1]
    if (next && fits(start, next)) return []
    const pieces = cutEvenly(start, cut, translated, original)
    start = cut
    return pieces
  })
}
