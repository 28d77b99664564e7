import type * as Full from '../unicode/category-table.ts'

const CATEGORY = /(\p{L})|(\p{N})|(\p{M})|(\p{Cf})|([\p{P}\p{S}\p{Z}\p{Cc}])|./su
const NAMES: Full.Category[] = ['letter', 'number', 'mark', 'format', 'symbol']

/** Uses the runtime's version of Unicode in place of our table. */
export const lookUpCategory: typeof Full.lookUpCategory = (codePoint) => {
  const [, ...groups] = CATEGORY.exec(String.fromCodePoint(codePoint)) ?? []
  return NAMES[groups.findIndex(Boolean)] ?? 'unassigned'
}
