// How much two sections look like translations of each other, wherever they stand.
import { groupBy } from '../../lists/collections.ts'
import { type Clues, indexWords, isLiteral, type WordKind } from './clues.ts'
import { NAMES, SHAPE, WORDS } from './weights.ts'

/** Far beyond doubt, and small enough that sums and products of odds stay finite and above zero. */
const MOST_EVIDENCE = 40

type Sections = readonly Clues[]

/** Returns a function that weighs the words of one translated section against those of each original one. */
function wordWeigher(translated: Sections, original: Sections, kind: WordKind): (section: Clues) => number[] {
  const { weight, neutral, lacking, limit } = WORDS[kind]
  const [inTranslated, inOriginal] = [indexWords(translated, kind), indexWords(original, kind)]
  const sections = Math.max(translated.length, original.length)
  // A word that only one page has is mostly a word of its language. One that many sections have says little.
  const worthOf = (word: string) => {
    const [here = 0, there = 0] = [inTranslated.get(word)?.length, inOriginal.get(word)?.length]
    if (here === 0 || there === 0) return isLiteral(word) ? lacking : 0
    return Math.log((sections + 1) / Math.max(here, there)) / Math.log(sections + 1)
  }
  const totalOf = (section: Clues) => [...section[kind]].reduce((sum, word) => sum + worthOf(word), 0)
  const totals = original.map(totalOf)

  return (section) => {
    const shared = original.map(() => 0)
    for (const word of section[kind]) {
      const worth = worthOf(word)
      for (const index of inOriginal.get(word) ?? []) shared[index] = (shared[index] as number) + worth
    }
    const own = totalOf(section)
    return shared.map((common, index) => {
      const other = totals[index] as number
      const least = Math.min(own, other)
      if (least === 0) return 0
      const share = common / (least + WORDS.surplus * Math.abs(own - other))
      return weight * (share - neutral) * Math.min(Math.log1p(least), limit)
    })
  }
}

/** Returns a function that weighs two headings as wholes. They may be sure signs where the text was rewritten. */
function nameWeigher(translated: Sections, original: Sections): (a: Clues, b: Clues) => number {
  const namesakes = groupBy([...translated, ...original], ({ text }) => text)
  const hasOwnLiteral = (a: Clues, b: Clues) => a.headingLiterals.some((word) => !b.heading.has(word))
  return (a, b) => {
    if (a.text === b.text) return namesakes.get(a.text)?.length === 2 ? NAMES.same : 0
    return hasOwnLiteral(a, b) && hasOwnLiteral(b, a) ? NAMES.contradict : 0
  }
}

function lengthGap(a: { length: number }, b: { length: number }): number {
  const { slack } = SHAPE.length
  return Math.min(Math.abs(Math.log((a.length + slack) / (b.length + slack))), 1)
}

/** Blocks of like sizes speak for a pair. Unlike ones do not speak against it, since the original may have been edited. */
function weighBlocks({ blocks }: Clues, { blocks: others }: Clues): number {
  if (blocks.length !== others.length) return SHAPE.blockCount.other
  const { weight, neutral, compared, telling } = SHAPE.block
  let likeness = 0
  for (const [index, block] of blocks.slice(0, compared).entries()) {
    const other = others[index] as typeof block
    const gap = block.isCode === other.isCode ? lengthGap(block, other) : 1
    likeness += (neutral - gap) * Math.min(block.length / telling, 1)
  }
  return SHAPE.blockCount.same + weight * Math.max(likeness, 0)
}

function weighShapes(a: Clues, b: Clues): number {
  return (
    SHAPE.level[a.depth === b.depth ? 'same' : 'other'] +
    SHAPE.length.weight * (SHAPE.length.neutral - lengthGap(a, b)) +
    weighBlocks(a, b)
  )
}

export function haveSameOutline(translated: Sections, original: Sections): boolean {
  return (
    translated.length === original.length && translated.every(({ depth }, i) => depth === original[i]?.depth)
  )
}

/** For each translated section, the odds that each original one is its counterpart. */
export function oddsOfPairs(translated: Sections, original: Sections): number[][] {
  const weighers = (['heading', 'body', 'code'] as const).map((kind) =>
    wordWeigher(translated, original, kind),
  )
  const weighNames = nameWeigher(translated, original)
  const isSameOutline = haveSameOutline(translated, original)
  return translated.map((section, row) => {
    const byWords = weighers.map((weigh) => weigh(section))
    return original.map((other, column) => {
      let evidence = weighNames(section, other)
      for (const each of byWords) evidence += each[column] as number
      if (section.hasCodeBlock !== other.hasCodeBlock) evidence += SHAPE.codeInOne
      const shapes = weighShapes(section, other)
      const isInPlace = isSameOutline && row === column && evidence > SHAPE.sameOutline.unless
      evidence += isInPlace ? Math.max(shapes, 0) + SHAPE.sameOutline.weight : shapes
      if (row + column === 0 && section.depth === 1 && other.depth === 1) evidence += SHAPE.titles
      return Math.exp(Math.max(-MOST_EVIDENCE, Math.min(evidence, MOST_EVIDENCE)))
    })
  })
}
