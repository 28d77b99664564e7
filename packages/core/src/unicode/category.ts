import { type Category, lookUpCategory } from './category-table.ts'

export const APOSTROPHES = "'‘’ʼʻ´＇"

export function categoryOf(codePoint: number): Category {
  return codePoint < 0x80 ? asciiCategory(codePoint) : lookUpCategory(codePoint)
}

function asciiCategory(code: number): Category {
  if (code >= 0x30 && code <= 0x39) return 'number'
  const lower = code | 0x20
  return lower >= 0x61 && lower <= 0x7a ? 'letter' : 'symbol'
}

/** Letters, digits and marks: what words are made of. */
export function isWordPart(codePoint: number): boolean {
  const category = categoryOf(codePoint)
  return category === 'letter' || category === 'number' || category === 'mark'
}
