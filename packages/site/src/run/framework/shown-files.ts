import { readFileSync } from 'node:fs'
import { addTo, remember } from '../../lists/collections.ts'
import type { BuiltFile } from '../../read/html/built-files.ts'
import { FragmentReader } from '../../read/html/fragment-reader.ts'
import { cleanPath } from '../../urls/paths.ts'

/** The HTML of the files that one page shows, by absolute file name. */
export type Shown = Map<string, string>

const TAG = /<[^>]*>/
/** A text this long is in few files. */
const LONG_TEXT = /(?<=>)[^<>]{20,}(?=<)/

/** Collects, while a framework renders, which Markdown files each page shows. */
export class ShownFiles {
  readonly fragments: FragmentReader = new FragmentReader()
  readonly #byPath = new Map<string, Shown>()
  readonly #handedOut: Shown = new Map()

  /** `path` is the page that shows the HTML. Without it, the theme was handed the HTML, and may have put it anywhere. */
  add(file: string, html: string, path?: string): void {
    if (path === undefined) return void (html !== '' && this.#handedOut.set(file, html))
    const shown = remember(this.#byPath, cleanPath(path), () => new Map())
    // A file that a page shows twice, as for narrow and wide screens, counts once.
    if (!shown.has(file)) shown.set(file, html)
    this.fragments.prepare(html)
  }

  /** What each of these pages shows. */
  on<Page extends { path: string; file: BuiltFile }>(pages: readonly Page[]): Map<Page, Shown> {
    const result = new Map(pages.map((page) => [page, new Map(this.#byPath.get(cleanPath(page.path)))]))
    const counts = new Map<string, number>()
    for (const shown of result.values())
      for (const file of shown.keys()) counts.set(file, (counts.get(file) ?? 0) + 1)
    // A page that is alone in showing some file has its content. Any other page may have taken it with `set:html`.
    const doubtful = [...result].filter(
      ([, shown]) => ![...shown.keys()].some((file) => counts.get(file) === 1),
    )
    const find = doubtful.length > 0 && this.#handedOut.size > 0 && finderOf(this.#handedOut)
    for (const [{ file: output }, shown] of doubtful) {
      const known = new Set(shown.values())
      for (const [file, html] of find ? find(readFileSync(output.absolute, 'utf8')) : [])
        if (!known.has(html) && !shown.has(file)) shown.set(file, html)
    }
    return result
  }
}

/** Gives a function that finds the files whose whole HTML is in a page. Each is looked up by one of its texts. */
function finderOf(files: Shown): (page: string) => [file: string, html: string][] {
  const byText = new Map<string, [string, string][]>()
  for (const [file, html] of files) {
    const text = LONG_TEXT.exec(html)?.[0].trim() || html.split(TAG).find((each) => each.trim())
    if (text) addTo(byText, text.trim(), [file, html])
  }
  return (page) =>
    [...new Set(page.split(TAG).map((text) => text.trim()))]
      .flatMap((text) => byText.get(text) ?? [])
      .filter(([, html]) => page.includes(html))
}
