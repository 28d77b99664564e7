// A file's HTML can be on many pages: its own, a list that shows it whole, or a copy in another language.
import { basename, dirname } from 'node:path'
import { addTo, withoutExtension } from '@permaslug/site/host'

/** A built page, as far as it tells whose it is. */
export interface Showing {
  /** Decoded, with no slash at the end. */
  key: string
  /** The text of its `title` element. */
  title: string
  /** The files whose HTML it has, each once. */
  files: readonly string[]
  /** Whether its route has no parameters. */
  isFixed: boolean
}

/** What a file is called, by any of which its page may be named. */
export interface Naming {
  slugs: string[]
  title: string | undefined
}

/** Slug rules differ in all but the letters and digits that they keep. */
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
  const isTitled = !!naming.title && lettersOf(page.title).includes(lettersOf(naming.title))
  const folders = new Set(file.split(/[\\/]/).map(lettersOf))
  const foreign = page.key
    .split('/')
    .slice(1)
    .filter((part) => !folders.has(lettersOf(part)))
  return [+isNamed, +isTitled, -page.files.length, +!page.isFixed, isNamed || isTitled ? -foreign.length : 0]
}

/** The one whose signs are the best, if any stands out. */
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
 * author, has none. `owners` has the file that each page stands for, which a list of several has not.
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
