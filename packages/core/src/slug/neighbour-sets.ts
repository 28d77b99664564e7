import { isTransparent } from '../romanize/neighbours.ts'
import type { Neighbours } from '../romanize/romanization.ts'

export const UTF16_UNITS = 0x10000
/** The bits of an integer, less bit 0, which stands for the set of everything. */
export const MOST_SETS = 31

const lackingByName = new Map<string, Uint8Array>()

/** A 1 for each code unit that the set lacks. It lacks the transparent ones, since a rule looks past those. */
function lacking({ name, has }: Neighbours): Uint8Array {
  let units = lackingByName.get(name)
  if (!units) {
    units = new Uint8Array(UTF16_UNITS)
    for (let code = 0; code < UTF16_UNITS; code++) units[code] = Number(isTransparent(code) || !has(code))
    lackingByName.set(name, units)
  }
  return units
}

/** Numbers the sets that spellings ask a neighbour to be in, so that one look-up can answer for any of them. */
export class NeighbourSets {
  /** For each code unit, a bit for each set that lacks it. */
  readonly misfits: Int32Array = new Int32Array(UTF16_UNITS)
  readonly #names: string[] = []

  /** Gives `undefined` for a new set once there is no bit left. */
  bitFor(set: Neighbours | undefined): number | undefined {
    if (!set) return 0
    if (this.#names.includes(set.name)) return this.#names.indexOf(set.name) + 1
    if (this.#names.length === MOST_SETS) return undefined
    const bit = this.#names.push(set.name)
    const { misfits } = this
    const lacks = lacking(set)
    for (let code = 0; code < UTF16_UNITS; code++)
      misfits[code] = (misfits[code] as number) | ((lacks[code] as number) << bit)
    return bit
  }
}
