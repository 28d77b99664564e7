import { isTransparent } from '../romanize/neighbours.ts'
import type { Neighbours } from '../romanize/romanization.ts'

export const UTF16_UNITS = 0x10000

const outsideByName = new Map<string, Uint8Array>()

/** A 1 for each code unit outside the set. Transparent characters count as outside, since rules skip them. */
export function unitsOutside({ name, has }: Neighbours): Uint8Array {
  let units = outsideByName.get(name)
  if (!units) {
    units = new Uint8Array(UTF16_UNITS)
    for (let code = 0; code < UTF16_UNITS; code++) units[code] = Number(isTransparent(code) || !has(code))
    outsideByName.set(name, units)
  }
  return units
}
