/** A set of UTF-16 code units, with a 1 for each member: far quicker to ask than a `Set`. */
export type UnitSet = Uint8Array

/** The spelling that a character has when the code units on each side, 0 at an end of the text, are in these sets. */
export interface UsualSpelling {
  text: string
  previous?: UnitSet | undefined
  next?: UnitSet | undefined
}

export const UTF16_UNITS = 0x10000

export function noUnits(): UnitSet {
  return new Uint8Array(UTF16_UNITS)
}

export function allUnits(): UnitSet {
  return noUnits().fill(1)
}
