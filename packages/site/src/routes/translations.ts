// Some frameworks pair a page with its translations by their paths, and show the page itself where one is missing.
import type { Settings } from '../config/settings.ts'
import { withoutExtension } from '../files/names.ts'
import type { Redirect, Route } from '../manifest.ts'
import type { Page } from '../pages/page.ts'
import { isUnder, pathKey } from './paths.ts'

/** The top folders of such a site. */
export interface Translations {
  /** That of the main language, or `''` if its pages have none. */
  main: string
  others: readonly string[]
}

const below = (dir: string, path: string) => (dir === '' ? path : `${dir}/${path}`)
const nameOf = ({ inFolder }: Page) => withoutExtension(inFolder.normalize('NFC'))

/** For each translated page, the page of the same name in the main language. */
export function findOriginals(pages: readonly Page[], { main, others }: Translations): Map<Page, Page> {
  const byName = new Map(pages.map((page) => [below(page.folder.name, nameOf(page)), page]))
  const originals = new Map<Page, Page>()
  for (const page of pages) {
    const [dir = '', ...rest] = nameOf(page).split('/')
    const original = others.includes(dir) && byName.get(below(page.folder.name, below(main, rest.join('/'))))
    if (original) originals.set(page, original)
  }
  return originals
}

/** The start of the paths in one language. */
const startOf = (dir: string, { base }: Settings) => (dir === '' ? base : `${base}/${dir}`)

/** The path in the main language that a path in another falls back to. */
export function mainPathOf(path: string, settings: Settings): string | undefined {
  const { main = '', others = [] } = settings.host.translations ?? {}
  const start = others.map((dir) => startOf(dir, settings)).find((each) => isUnder(each, path))
  return start === undefined ? undefined : startOf(main, settings) + path.slice(start.length)
}

/** A page that moves takes its untranslated copies along, and no redirect stands where such a copy is. */
export function withCopies(redirects: Redirect[], routes: Route[], settings: Settings): Redirect[] {
  if (!settings.host.translations) return redirects
  const { main, others } = settings.host.translations
  const start = startOf(main, settings)
  const isMain = (path: string) => isUnder(start, path) && mainPathOf(path, settings) === undefined
  const live = new Set(routes.map(({ path }) => pathKey(path)))
  const isFree = (key: string) => !live.has(key) && !live.has(mainPathOf(key, settings) ?? key)
  const own = redirects.filter(({ from }) => isFree(pathKey(from)))
  const taken = new Set(own.map(({ from }) => pathKey(from)))
  const copies = own
    .filter(({ from, to }) => isMain(from) && isMain(to))
    .flatMap(({ from, to }) =>
      others.map((dir) => {
        const copyOf = (path: string) => startOf(dir, settings) + path.slice(start.length)
        return { from: copyOf(from), to: copyOf(to) }
      }),
    )
  return [...own, ...copies.filter(({ from }) => isFree(pathKey(from)) && !taken.has(pathKey(from)))]
}
