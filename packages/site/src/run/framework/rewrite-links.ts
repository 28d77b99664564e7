// Puts the resolved links of Markdown files into the output. No other byte changes.
import { readFileSync } from 'node:fs'
import { escapeHtml } from '@permaslug/core/content'
import { isMdx } from '../../files/names.ts'
import { overwrite } from '../../files/write-text.ts'
import type { BuiltFile } from '../../read/html/built-files.ts'
import type { BuiltPage } from '../../read/html/built-site.ts'
import { findLinkTags, type LinkTag } from '../../read/html/fragment.ts'
import { type Edit, QuotedLinks } from './quoted-links.ts'
import type { FrameworkPages, Reading } from './read-pages.ts'
import type { Shown } from './shown-files.ts'
import type { SourceLinks } from './source-links.ts'

/** The HTML of a file on a page, and the new text of each of its link tags that changes. */
interface Part {
  html: string
  tags: Map<string, string>
}

/** These hold no rendered Markdown, and can be large. */
const MEDIA = /\.(?:avif|gif|ico|jpe?g|mp[34]|pdf|png|svg|webm|webp|woff2?|ttf|zip)$/i

function offsetsOf(bytes: Buffer, needle: Buffer): number[] {
  const offsets: number[] = []
  for (let at = bytes.indexOf(needle); at >= 0; at = bytes.indexOf(needle, at + needle.length))
    offsets.push(at)
  return offsets
}

/** An MDX file can import other files, and their links count from their own folders. */
function ownLinksOf(file: string, html: string, others: Shown, { shown }: Reading): LinkTag[] {
  const inner = isMdx(file) ? [...others.values()].filter((each) => each !== html && html.includes(each)) : []
  if (inner.length === 0) return shown.fragments.read(html).links
  return findLinkTags(
    inner.sort((a, b) => b.length - a.length).reduce((rest, each) => rest.replaceAll(each, ''), html),
  )
}

function rewriteFile(file: string, parts: Part[], quoted: QuotedLinks): void {
  const bytes = readFileSync(file)
  const edits = new Map<number, Edit>()
  const ranges: [start: number, end: number][] = []
  // A file inside another comes later, and so overrules it.
  for (const { html, tags } of parts.sort((a, b) => b.html.length - a.html.length)) {
    const needle = Buffer.from(html)
    const found = offsetsOf(bytes, needle).map((start): [number, number] => [start, start + needle.length])
    ranges.push(...found)
    // If the theme has changed the HTML, its links may be anywhere on the page.
    for (const [start, end] of found.length > 0 ? found : [[0, bytes.length] as const])
      for (const [tag, text] of tags) {
        const old = Buffer.from(tag)
        for (const at of offsetsOf(bytes.subarray(start, end), old))
          edits.set(start + at, { start: start + at, end: start + at + old.length, text })
      }
  }
  const isOutside = ({ start }: Edit) => !ranges.some(([from, to]) => from <= start && start < to)
  const chunks: Buffer[] = []
  let done = 0
  for (const { start, end, text } of [...edits.values(), ...quoted.editsIn(bytes, isOutside)].sort(
    (a, b) => a.start - b.start,
  )) {
    if (start < done) continue
    chunks.push(bytes.subarray(done, start), Buffer.from(text))
    done = end
  }
  if (chunks.length > 0) overwrite(file, Buffer.concat([...chunks, bytes.subarray(done)]))
}

export function rewriteLinks(
  files: readonly BuiltFile[],
  { shownOn, homes }: FrameworkPages,
  links: SourceLinks,
  reading: Reading,
): void {
  const { output } = reading
  const quoted = new QuotedLinks(output, (path) => links.isInOutput(path))
  const partOf = (page: BuiltPage, file: string, html: string, shown: Shown): Part => {
    const tags = new Map<string, string>()
    for (const { tag, href, start, end } of ownLinksOf(file, html, shown, reading)) {
      const url = links.resolve(file, page, href)
      if (url === href) continue
      tags.set(tag, `${tag.slice(0, start)}"${escapeHtml(url)}"${tag.slice(end)}`)
      if (homes.get(file) === page) quoted.add({ written: href, url, page: page.path, html })
    }
    return { html, tags }
  }
  const parts = new Map<string, Part[]>()
  for (const [page, shown] of shownOn)
    parts.set(
      page.absolute,
      [...shown].flatMap(([file, html]) => (html === '' ? [] : partOf(page, file, html, shown))),
    )
  for (const { name, absolute, isLinked } of files) {
    const own = parts.get(absolute) ?? []
    const mayChange = !quoted.isEmpty || own.some(({ tags }) => tags.size > 0)
    if (mayChange && !isLinked && !MEDIA.test(name) && output.isRendered(name))
      rewriteFile(absolute, own, quoted)
  }
}
