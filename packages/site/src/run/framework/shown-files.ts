import { readFileSync } from 'node:fs'
import { addTo, remember } from '../../lists/collections.ts'
import type { BuiltFile } from '../../read/html/built-files.ts'
import { FragmentReader } from '../../read/html/fragment-reader.ts'
import { cleanPath } from '../../urls/paths.ts'

/** The HTML of the files that one page shows, by absolute file name. */
export type Shown = Map<string, string>

type FileHtml = [file: string, html: string]

const TAG = /<[^>]*>/
/** A text this long is in few files. */
const LONG_TEXT = /(?<=>)[^<>]{20,}(?=<)/
/** A page with less of a file's texts shows an excerpt. */
const SHOWN_SHARE = 0.8

/** Collects, while a framework renders, which Markdown files each page shows. */
export class ShownFiles {
  readonly fragments: FragmentReader = new FragmentReader()
  readonly #byPath = new Map<string, Shown>()
  readonly #handedOut: Shown = new Map()

  /** `path` is the page that shows the HTML. Without it, the theme was handed the HTML, and may have put it anywhere. */
  add(file: string, html: string, path?: string): void {
    if (path === undefined) {
      if (html !== '') this.#handedOut.set(file, html)
      return
    }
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
    if (doubtful.length === 0 || this.#handedOut.size === 0) return result
    const find = finderOf(this.#handedOut)
    for (const [{ file: output }, shown] of doubtful) {
      const known = new Set(shown.values())
      for (const [file, html] of find(readFileSync(output.absolute, 'utf8')))
        if (!known.has(html) && !shown.has(file)) shown.set(file, html)
    }
    return result
  }
}

function textsOf(html: string): string[] {
  return html.split(TAG).flatMap((text) => text.trim() || [])
}

/** A theme may change the tags of a file's HTML. Of files that start alike, this is the one with most of its texts on the page. */
function closestOf(files: readonly FileHtml[], onPage: ReadonlySet<string>): FileHtml[] {
  const scored = files.flatMap((file) => {
    const texts = textsOf(file[1])
    const found = texts.filter((text) => onPage.has(text)).length
    return found >= SHOWN_SHARE * texts.length ? { file, score: found - (texts.length - found) } : []
  })
  const highest = Math.max(...scored.map(({ score }) => score))
  return scored.filter(({ score }) => score === highest).map(({ file }) => file)
}

/** Gives a function that finds the files whose HTML is in a page. Each is looked up by one of its texts. */
function finderOf(files: Shown): (page: string) => FileHtml[] {
  const byText = new Map<string, FileHtml[]>()
  for (const [file, html] of files) {
    const text = LONG_TEXT.exec(html)?.[0].trim() || textsOf(html)[0]
    if (text) addTo(byText, text, [file, html])
  }
  return (page) => {
    const onPage = new Set(textsOf(page))
    return [...onPage].flatMap((text) => {
      const candidates = byText.get(text) ?? []
      const unchanged = candidates.filter(([, html]) => page.includes(html))
      return unchanged.length > 0 ? unchanged : closestOf(candidates, onPage)
    })
  }
}
