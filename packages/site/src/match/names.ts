// Compares headings.
import { NAME } from './thresholds.ts'

interface Named {
  text: string
}

/** A heading without a count at its end, as in `Fixes (6)` or Doxygen's `write() [2/3]`. */
export function headingOf({ text }: Named): string {
  return text.replace(/ (?:\(\d{1,3}\)|\[\d+\/\d+\])$/, '')
}

/** The same for `node-linker`, `nodeLinker`, `2. Node linker` and `Node linker {.wide}`, in any Unicode form. An operator keeps its sign. */
export function nameOf(named: Named): string {
  const name = headingOf(named)
    .normalize('NFC')
    .toLowerCase()
    .replace(/^\d+[.)] | \{[#.:][^{}]*\}$/g, '')
    .replace(/(operator[-*/%^&|~!=<>[\]]+(?= ?\())|[^\p{L}\p{N}\p{M}+#]/gu, '$1')
  return name || named.text
}

/** The share of their pairs of letters that two headings have in common. */
export function nameOverlap(a: Named, b: Named): number {
  const pairsOf = (name: string) => new Set(Array.from(name.slice(1), (_, i) => name.slice(i, i + 2)))
  const [x, y] = [pairsOf(nameOf(a)), pairsOf(nameOf(b))]
  return (2 * [...x].filter((pair) => y.has(pair)).length) / (x.size + y.size || 1)
}

/** `Version 8` and `Version 9` are as alike as headings get, and not the same. `Version 8 (2024)` only says more. */
export function isNextInSeries(lost: Named, fresh: Named): boolean {
  const numbersOf = (each: Named) => (codeNameOf(each) ?? headingOf(each)).match(/\d+(?:\.\d+)*/g) ?? []
  const now = numbersOf(fresh)
  return numbersOf(lost).some((number, i) => i < now.length && number !== now[i])
}

/** One letter was added, dropped or replaced, or two were swapped. */
export function differsByTypo(a: Named, b: Named): boolean {
  const [x, y] = [nameOf(a), nameOf(b)]
  const shortest = Math.min(x.length, y.length)
  if (shortest < NAME.shortest || isNextInSeries(a, b)) return false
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
  if (name === undefined || name.length < NAME.shortest) return undefined
  return text.startsWith('--') || /[a-z][A-Z]|[a-zA-Z][._][a-zA-Z]/.test(name) ? name : undefined
}

/**
 * The bare name in a declaration: `resolve` in `const Value& Path::resolve(Value root)`, in `fn resolve<T>(root: T)`
 * and in `resolve() [2/3]`.
 */
export function memberNameOf(named: Named): string {
  const text = headingOf(named)
  const operator = /\boperator\b ?(\(\)|[^(]+)/.exec(text)?.[1]
  if (operator) return `operator${operator.replaceAll(' ', '')}`
  let bare = text.replaceAll('->', ' ')
  for (let before = ''; before !== bare; ) [before, bare] = [bare, bare.replace(/<[^<>]*>/g, '')]
  const [declared = ''] = bare.split(/[([=]|(?<!:):(?!:)/)
  return declared.match(/~?[\p{L}\p{N}_$-]+/gu)?.at(-1) ?? text
}

/** Whether an id is a digest of what it names, as Doxygen's are. On its page, such an id is never given to anything else. */
export function isDigest(id: string | undefined): boolean {
  return id !== undefined && /[\da-f]{32}$/.test(id)
}

/** Whether a declaration says whose member it is, as `pump.start()` and `void Pump::start()` do. */
export function isQualified(named: Named): boolean {
  const name = memberNameOf(named)
  return named.text.includes(`.${name}`) || named.text.includes(`::${name}`)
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
    if (token.length < NAME.shortest) continue
    const name = token.slice(0, token.search(/\w\W*$/) + 1)
    names.add(name).add(name.slice(name.lastIndexOf('.') + 1))
  }
  return names
}
