import { addTo } from '../lists/collections.ts'
import { SCORE, SEARCH, TEXT } from './thresholds.ts'

/** Sorted hashes. If there are `size` of them, the text had more, and only the smallest were kept. */
export type Sketch = readonly number[]

export interface Similarity {
  /** The share of their runs that two texts have in common. */
  overlap: number
  /** The share of the first text's runs that the second has too. */
  kept: number
  /** How many hashes that rests on. */
  shared: number
}

export function compare(a: Sketch, b: Sketch, size: number, isStock?: (hash: number) => boolean): Similarity {
  // Above the end of a sketch that was cut short, nothing is known of its text.
  const endOf = (sketch: Sketch) => (sketch.length >= size ? (sketch.at(-1) as number) : Infinity)
  const limit = Math.min(endOf(a), endOf(b))
  let [shared, onlyA, onlyB] = [0, 0, 0]
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const [x, y] = [a[i] ?? Infinity, b[j] ?? Infinity]
    const hash = Math.min(x, y)
    if (hash > limit) break
    if (x === hash) i++
    if (y === hash) j++
    if (isStock?.(hash)) continue
    if (x === y) shared++
    else if (x === hash) onlyA++
    else onlyB++
  }
  return { overlap: shared / (shared + onlyA + onlyB || 1), kept: shared / (shared + onlyA || 1), shared }
}

/** Whether two texts share enough where their name or place agrees too. */
export function sharesSome({ overlap, kept }: Similarity): boolean {
  return overlap >= TEXT.some.overlap || kept >= TEXT.some.kept
}

/** Whether two texts share enough with nothing else to go by. */
export function sharesMost({ overlap, kept, shared }: Similarity): boolean {
  const hasGrown = kept >= TEXT.most.kept && overlap >= TEXT.some.overlap
  return shared >= TEXT.phrase && (overlap >= TEXT.most.overlap || hasGrown)
}

/**
 * For each lost item, the candidates that share most hashes with it. The lost are indexed by hash and each
 * candidate is looked up once, so the time is linear.
 */
export function findAlike<Lost, Candidate>(
  lost: readonly Lost[],
  candidates: Iterable<Candidate>,
  sketchOf: (item: Lost | Candidate) => Sketch,
): Map<Lost, Candidate[]> {
  const index = new Map<number, Lost[]>()
  for (const item of lost) for (const hash of sketchOf(item)) addTo(index, hash, item)
  const tallies = new Map<Lost, { candidate: Candidate; count: number }[]>()
  const counts = new Map<Lost, number>()
  for (const candidate of index.size === 0 ? [] : candidates) {
    for (const hash of sketchOf(candidate)) {
      const items = index.get(hash)
      if (items && items.length <= SEARCH.crowd)
        for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1)
    }
    if (counts.size === 0) continue
    for (const [item, count] of counts) {
      const best = tallies.get(item) ?? []
      tallies.set(item, best)
      if (best.length === SEARCH.candidates && count <= (best.at(-1)?.count ?? 0)) continue
      best.splice(best.findLastIndex((other) => other.count >= count) + 1, 0, { candidate, count })
      if (best.length > SEARCH.candidates) best.pop()
    }
    counts.clear()
  }
  return new Map([...tallies].map(([item, best]) => [item, best.map(({ candidate }) => candidate)]))
}

/** For each hash of `wanted`, how many of `everything` have it. A hash that many have is stock text. */
export function countHolders(wanted: Iterable<Sketch>, everything: Iterable<Sketch>): Map<number, number> {
  const counts = new Map<number, number>()
  for (const sketch of wanted) for (const hash of sketch) counts.set(hash, 0)
  for (const sketch of counts.size === 0 ? [] : everything) {
    for (const hash of sketch) {
      const count = counts.get(hash)
      if (count !== undefined) counts.set(hash, count + 1)
    }
  }
  return counts
}

/** The choice that leads all others by a margin, if one does. */
export function clearBest<Choice extends { score: number }>(choices: readonly Choice[]): Choice | undefined {
  const [best, next] = choices.toSorted((a, b) => b.score - a.score)
  return best && (!next || best.score - next.score >= SCORE.margin) ? best : undefined
}
