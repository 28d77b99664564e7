// What headings say of each other.
import { HEIR, TYPO } from './thresholds.ts'

interface Named {
  text: string
  /** Its `nameOf`, where that was worked out before. */
  name?: string | undefined
}

/** The same for `node-linker`, `nodeLinker` and `2. Node linker`, in any Unicode form. */
export function nameOf({ text, name: known }: Named): string {
  if (known !== undefined) return known
  const name = text
    .normalize('NFC')
    .toLowerCase()
    .replace(/^\d+[.)] /, '')
    .replace(/[^\p{L}\p{N}\p{M}+#]/gu, '')
  return name || text
}

/** The share of their pairs of letters that two headings have in common. */
export function nameOverlap(a: Named, b: Named): number {
  const pairsOf = (name: string) => new Set(Array.from(name.slice(1), (_, i) => name.slice(i, i + 2)))
  const [x, y] = [pairsOf(nameOf(a)), pairsOf(nameOf(b))]
  return (2 * [...x].filter((pair) => y.has(pair)).length) / (x.size + y.size || 1)
}

/** `Version 8` and `Version 9` are as alike as headings get, and not the same. */
export function isNextInSeries(lost: Named, fresh: Named): boolean {
  const [before, now] = [lost, fresh].map((each) => (codeNameOf(each) ?? each.text).match(/\d+/g)?.join())
  return before !== undefined && now !== undefined && before !== now
}

/** One letter was added, dropped or replaced, or two were swapped. */
export function differsByTypo(a: Named, b: Named): boolean {
  const [x, y] = [nameOf(a), nameOf(b)]
  const shortest = Math.min(x.length, y.length)
  if (shortest < TYPO.shortestName || isNextInSeries(a, b)) return false
  let [start, end] = [0, 0]
  while (start < shortest && x[start] === y[start]) start++
  while (start + end < shortest && x.at(-1 - end) === y.at(-1 - end)) end++
  const [p, q] = [x.slice(start, x.length - end), y.slice(start, y.length - end)]
  return (p.length < 2 && q.length < 2) || (p.length === 2 && q === p.charAt(1) + p.charAt(0))
}

function wordsOf({ text }: Named): string[] {
  const spaced = text.normalize('NFC').replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
  return (spaced.toLowerCase().match(/[\p{L}\p{N}\p{M}]+/gu) ?? []).map((word) => word.replace(/s$/, ''))
}

/**
 * `Filtering tags` and `Filtering by tag`: at most half of the words were added or dropped, and none was replaced.
 * A replaced word makes a sibling, as in `plugin-vue` and `plugin-react`.
 */
export function differsByAddedWords(a: Named, b: Named): boolean {
  const [few = [], many = []] = [wordsOf(a), wordsOf(b)].sort((x, y) => x.length - y.length)
  return few.length > 0 && few.length * 2 >= many.length && few.every((word) => many.includes(word))
}

/** A name from code, then perhaps its arguments or a version: `maxWorkers`, `--dry-run <dir>`, `.send(data)`. */
const CODE_NAME = /^\W*(\w[\w.:/-]*\w)(?:[(,=].*| [<[(\dv].*)?$/

/** The name from code that a heading is. Unlike a phrase, it means the same wherever it stands. */
export function codeNameOf({ text }: Named): string | undefined {
  const name = CODE_NAME.exec(text)?.[1]
  if (name === undefined || name.length < HEIR.codeName.camelCase) return undefined
  const isJoined = text.startsWith('--') || /[a-zA-Z][._][a-zA-Z]/.test(name)
  return /[a-z][A-Z]/.test(name) || (isJoined && name.length >= HEIR.codeName.other) ? name : undefined
}

/** `coverage.perFile` and `coverage.thresholds.perFile`, or `perFile`: the parts of one are some of the other's. */
export function differsByQualifier(a: Named, b: Named): boolean {
  const partsOf = (each: Named) => (codeNameOf(each) ?? each.text).split('.')
  const [few = [], many = []] = [partsOf(a), partsOf(b)].sort((x, y) => x.length - y.length)
  return few.length < many.length && few.at(-1) === many.at(-1) && few.every((part) => many.includes(part))
}

/** The names from code that a text has. `config.maxWorkers` also names `maxWorkers`. */
export function codeNamesIn(text: string): Set<string> {
  const names = new Set<string>()
  for (const [token] of text.matchAll(/\w[\w.:/-]*/g)) {
    if (token.length < HEIR.codeName.camelCase) continue
    const name = token.slice(0, token.search(/\w\W*$/) + 1)
    names.add(name).add(name.slice(name.lastIndexOf('.') + 1))
  }
  return names
}
