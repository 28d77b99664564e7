import { isTransparent } from '../romanize/neighbours.ts'
import type { Neighbours } from '../romanize/romanization.ts'

export const UTF16_UNITS = 0x10000

const lackingByName = new Map<string, Uint8Array>()

/** A 1 for each code unit that the set lacks. It lacks the transparent ones, since a rule looks past those. */
export function unitsLackedBy({ name, has }: Neighbours): Uint8Array {
  let units = lackingByName.get(name)
  if (!units) {
    units = new Uint8Array(UTF16_UNITS)
    for (let code = 0; code < UTF16_UNITS; code++) units[code] = Number(isTransparent(code) || !has(code))
    lackingByName.set(name, units)
  }
  return units
}
