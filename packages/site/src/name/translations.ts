// Some frameworks pair a page with its translations by their paths, and show the page itself where one is missing.
import type { Settings, Translations } from '../config/settings.ts'
import type { Page } from '../read/markdown/page.ts'
import { isUnder, withoutExtension } from '../urls/paths.ts'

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
export const startOf = (dir: string, { base }: Settings): string => (dir === '' ? base : `${base}/${dir}`)

/** The path in the main language that a path in another falls back to. */
export function mainPathOf(path: string, settings: Settings): string | undefined {
  const { main = '', others = [] } = settings.host.translations ?? {}
  const start = others.map((dir) => startOf(dir, settings)).find((each) => isUnder(each, path))
  return start === undefined ? undefined : startOf(main, settings) + path.slice(start.length)
}
