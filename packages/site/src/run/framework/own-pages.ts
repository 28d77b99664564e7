// A file's HTML can be on many pages: its own, a list that shows it whole, or a copy in another language.
import { basename, dirname } from 'node:path'
import { addTo } from '../../lists/collections.ts'
import { withoutExtension } from '../../urls/paths.ts'

/** What we know of a built page to decide which file it belongs to. */
export interface Showing {
  /** Decoded, with no slash at the end. */
  key: string
  /** The text of its `title` element. */
  readTitle(): string
  /** The files that it shows. */
  files: readonly string[]
  /** Whether its route has no parameters. */
  isFixed: boolean
}

/** A theme may name a file's page after any of these, or after the file's name. */
export interface Naming {
  slugs: string[]
  title: string | undefined
}

/** Slug rules differ, but they all keep letters and digits, so names are compared by those. */
const lettersOf = (text: string) =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')

function isNamedFor({ key }: Showing, file: string, { slugs }: Naming): boolean {
  const stem = withoutExtension(basename(file))
  const names = [stem === 'index' ? dirname(file) : stem, ...slugs].map((name) => lettersOf(basename(name)))
  return (
    names.includes(lettersOf(withoutExtension(basename(key)))) || names.includes(lettersOf(basename(key)))
  )
}

/** The signs that a page is a file's own, the surest first. */
function signsOf(page: Showing, file: string, naming: Naming): number[] {
  const isNamed = isNamedFor(page, file, naming)
  const isTitled = !!naming.title && lettersOf(page.readTitle()).includes(lettersOf(naming.title))
  const folders = new Set(file.split(/[\\/]/).map(lettersOf))
  const foreign = page.key
    .split('/')
    .slice(1)
    .filter((part) => !folders.has(lettersOf(part)))
  return [+isNamed, +isTitled, -page.files.length, +!page.isFixed, isNamed || isTitled ? -foreign.length : 0]
}

/** The item with the best signs, unless two tie. */
function best<Item>(items: readonly Item[], signs: (item: Item) => number[]): Item | undefined {
  if (items.length < 2) return items[0]
  const compare = (a: number[], b: number[]) => b.map((sign, i) => sign - (a[i] as number)).find(Boolean) ?? 0
  const [first, second] = items
    .map((item) => ({ item, signs: signs(item) }))
    .sort((a, b) => compare(a.signs, b.signs))
  return first && second && compare(first.signs, second.signs) === 0 ? undefined : first?.item
}

/**
 * `homes` has the page that a link to each file leads to. A file that many pages show alike, such as a note on the
 * author, has none. `owners` has the file that each page stands for. A list of several files has none.
 */
export function findOwnPages<Page extends Showing>(
  pages: readonly Page[],
  namingOf: (file: string) => Naming,
): { homes: Map<string, Page>; owners: Map<Page, string> } {
  const showings = new Map<string, Page[]>()
  for (const page of pages) {
    for (const file of page.files) addTo(showings, file, page)
  }
  const homes = new Map<string, Page>()
  for (const [file, shown] of showings) {
    const home = best(shown, (page) => signsOf(page, file, namingOf(file)))
    if (home) homes.set(file, home)
  }
  const owners = new Map<Page, string>()
  for (const page of pages) {
    const own = page.files.filter((file) => homes.get(file) === page)
    const owner = best(own, (file) => signsOf(page, file, namingOf(file)).slice(0, 2))
    if (owner !== undefined) owners.set(page, owner)
  }
  return { homes, owners }
}

/** Whether a page repeats another under a path that differs only in how it starts, as `/de/guide` does `/guide`. */
export function isCopyOf({ key: original }: Showing, { key, isFixed }: Showing): boolean {
  const lastOf = (path: string) => path.slice(path.lastIndexOf('/'))
  return !isFixed && (lastOf(original) === lastOf(key) || key === original + lastOf(key))
}
