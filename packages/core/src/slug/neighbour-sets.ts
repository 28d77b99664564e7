import { type UnitSet, UTF16_UNITS } from '../unicode/unit-set.ts'

/** The bits of an integer, less bit 0, which stands for the set of everything. */
export const MOST_SETS = 31

/** Numbers the sets that spellings ask a neighbour to be in, so that one look-up can answer for any of them. */
export class NeighbourSets {
  /** For each code unit, a bit for each set that lacks it. */
  readonly misfits: Int32Array = new Int32Array(UTF16_UNITS)
  readonly #sets: UnitSet[] = []

  /** Gives `undefined` for a new set once there is no bit left. */
  bitFor(set: UnitSet | undefined): number | undefined {
    if (!set) return 0
    if (this.#sets.includes(set)) return this.#sets.indexOf(set) + 1
    if (this.#sets.length === MOST_SETS) return undefined
    const bit = this.#sets.push(set)
    const { misfits } = this
    for (let code = 0; code < UTF16_UNITS; code++) {
      if (set[code] === 0) misfits[code] = (misfits[code] as number) | (1 << bit)
    }
    return bit
  }
}
