import type * as Full from '../unicode/category-table.ts'

const CATEGORY = /(\p{L})|(\p{N})|(\p{M})|(\p{Cf})|([\p{P}\p{S}\p{Z}\p{Cc}])|./su
const NAMES: Full.Category[] = ['letter', 'number', 'mark', 'format', 'symbol']

/** By the runtime's own version of Unicode. */
export const lookUpCategory: typeof Full.lookUpCategory = (codePoint) => {
  const [, ...groups] = CATEGORY.exec(String.fromCodePoint(codePoint)) ?? []
  return NAMES[groups.findIndex(Boolean)] ?? 'unassigned'
}
