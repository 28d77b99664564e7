import { checkResultLength } from '../input.ts'

const SPARE_LENGTH = 4096
const LONGEST_LIST = 256

let spare: Uint16Array | undefined
/** One reusable argument list for each length: the fastest portable way from code units to a string. */
const argumentLists: (number[] | undefined)[] = new Array(LONGEST_LIST + 1).fill(undefined)

/** The shared buffer is lent to one scan at a time, so a rule that itself makes a slug gets another. */
export function borrowUnits(length: number): Uint16Array {
  const units = spare
  if (units === undefined || length >= SPARE_LENGTH)
    return new Uint16Array(Math.max(length + 1, SPARE_LENGTH))
  spare = undefined
  return units
}

export function returnUnits(units: Uint16Array): void {
  if (units.length === SPARE_LENGTH) spare = units
}

export function grow(units: Uint16Array, needed: number): Uint16Array {
  checkResultLength(needed)
  const larger = new Uint16Array(Math.ceil(needed * 1.5))
  larger.set(units)
  return larger
}

function piece(units: Uint16Array, start: number, length: number): string {
  argumentLists[length] ??= Array.from({ length }, () => 0)
  const list = argumentLists[length]
  for (let i = 0; i < length; i++) list[i] = units[start + i] as number
  return String.fromCharCode.apply(null, list)
}

export function unitsToString(units: Uint16Array, length: number): string {
  if (length <= LONGEST_LIST) return piece(units, 0, length)
  let result = ''
  for (let start = 0; start < length; start += LONGEST_LIST) {
    result += piece(units, start, Math.min(LONGEST_LIST, length - start))
  }
  return result
}
