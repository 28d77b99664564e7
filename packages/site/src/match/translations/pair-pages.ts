// A translation and its original have the same file name or the same path, but for the folder that names the language.
import { PermaslugError } from '@permaslug/core'
import type { SharedIds } from '../../config/shared-ids.ts'
import type { LivePage } from '../../read/outline.ts'
import { cleanPath, isUnder, joinPath, withoutExtension } from '../../urls/paths.ts'

/** One way to name a page, as a path with no extension, no `index` and no slash at its end. */
export type Naming<Page> = (page: Page) => string | undefined

export function nameOfFile(file: string): string {
  return joinPath(withoutExtension(file.normalize('NFC'))).replace(/\/(?:index|readme)$/i, '')
}

const byFile: Naming<LivePage> = ({ file }) => file && nameOfFile(file)
const byPath: Naming<LivePage> = ({ path }) => cleanPath(path)

/** A page's name, taken apart at a folder that may name its language. */
interface Split<Page> {
  page: Page
  /** The name up to and with that folder. It is undefined for the whole name of a page outside any such folder. */
  folder: string | undefined
  /** The name without that folder. */
  rest: string
  isOriginal: boolean
  /** The page is the folder's own, such as `/de`. */
  isHome: boolean
}

function splitsOf<Page>(page: Page, name: string, { original, others }: SharedIds): Split<Page>[] {
  const segments = name.split('/')
  return segments.flatMap((segment, index) => {
    const dir = segment.toLowerCase()
    if (!original.has(dir) && !others.has(dir)) return []
    return {
      page,
      folder: segments.slice(0, index + 1).join('/'),
      rest: segments.toSpliced(index, 1).join('/'),
      isOriginal: original.has(dir),
      isHome: index === segments.length - 1,
    }
  })
}

/** The deepest folder that holds all the names. */
function topOf(names: Iterable<string>): string {
  let top: string | undefined
  for (const name of names) {
    top ??= name
    while (!isUnder(top, name)) top = top.slice(0, top.lastIndexOf('/'))
  }
  return top ?? ''
}

/** Each page with its original. The pages of one language may be outside any folder. */
function pairByName<Page>(named: ReadonlyMap<string, Page>, shared: SharedIds): [Split<Page>, Split<Page>][] {
  const whole = (page: Page, rest: string) => ({
    page,
    folder: undefined,
    rest,
    isOriginal: false,
    isHome: false,
  })
  const splits = [...named].flatMap(([name, page]): Split<Page>[] => {
    const own = splitsOf(page, name, shared)
    return own.length > 0 ? own : [whole(page, name)]
  })
  const inOwnFolder = new Map(splits.filter(({ isOriginal }) => isOriginal).map((each) => [each.rest, each]))
  const pairs = splits.flatMap((split): [Split<Page>, Split<Page>][] => {
    const outside = split.folder === undefined ? undefined : named.get(split.rest)
    const original = inOwnFolder.get(split.rest) ?? (outside && whole(outside, split.rest))
    return original && !split.isOriginal ? [[split, original]] : []
  })
  // `/api/id` is no Indonesian `/api`. Below the top, a name is a language only if a page in that folder has a pair.
  const top = topOf(named.keys())
  const proven = new Set(pairs.flat().flatMap(({ folder, isHome }) => (isHome ? [] : folder)))
  const isSound = ({ folder, rest, isHome }: Split<Page>) => !isHome || rest === top || proven.has(folder)
  return pairs.filter((pair) => pair.every(isSound))
}

/** For each translated page, the page that it translates. Names of files count before paths. */
export function pairPages<Page extends LivePage>(
  pages: readonly Page[],
  shared: SharedIds,
  more: Naming<Page>[] = [],
): Map<Page, Page> {
  const originals = new Map<Page, Page>()
  for (const nameOf of [byFile, ...more, byPath]) {
    const named = new Map<string, Page>()
    for (const page of pages) {
      const name = nameOf(page)
      if (name !== undefined) named.set(name, page)
    }
    for (const [{ page }, original] of pairByName(named, shared))
      if (!originals.has(page) && page !== original.page) originals.set(page, original.page)
  }
  // An original's ids must not depend on another page's.
  return new Map([...originals].filter(([, original]) => !originals.has(original)))
}

/**
 * A `sharedIds` that the options do not know is taken for the language of the pages outside the locale folders. If no
 * page is translated from those, it is a mistake. Home pages do not count, since many sites have one at the root too.
 */
export function checkOriginalLocale(pages: readonly LivePage[], shared: SharedIds | undefined): void {
  if (!shared || shared.isKnown || pages.length === 0) return
  const originals = new Set(pairPages(pages, shared).values())
  const top = topOf(pages.map(({ path }) => cleanPath(path)))
  const hasOnlyHomes = pages.length <= shared.others.size + 1
  if ([...originals].some(({ path }) => hasOnlyHomes || cleanPath(path) !== top)) return
  const { locale, others } = shared
  const listed = [...others].map((dir) => `\`${dir}\``).join(', ')
  throw new PermaslugError(
    'invalid-option',
    `The option \`sharedIds\` names \`${locale}\`, but the site's locales are ${listed}, and no page outside their folders has a translation. Name the locale that the others are translated from, and list it in \`locales\`.`,
  )
}
