// Puts the resolved links of Markdown files into the output. No other byte changes.
import { readFileSync } from 'node:fs'
import { escapeHtml } from '@permaslug/core/content'
import { isMdx } from '../../files/names.ts'
import { replaceEnd } from '../../files/write-text.ts'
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

type Range = [start: number, end: number]

const SAMPLE = 200
/** These hold no rendered Markdown, and can be large. */
const MEDIA = /\.(?:avif|gif|ico|jpe?g|mp[34]|pdf|png|svg|webm|webp|woff2?|ttf|zip)$/i

function offsetsOf(bytes: Buffer, needle: Buffer): number[] {
  const offsets: number[] = []
  for (let at = bytes.indexOf(needle); at >= 0; at = bytes.indexOf(needle, at + needle.length))
    offsets.push(at)
  return offsets
}

/** Where a page has this HTML. It is known by its start, its end and its length, since comparing all of it takes long. */
function rangesOf(bytes: Buffer, html: string): Range[] {
  const first = Buffer.from(html.slice(0, html.indexOf('>', SAMPLE) + 1 || undefined))
  const last = Buffer.from(html.slice(Math.max(html.lastIndexOf('<', html.length - SAMPLE), 0)))
  const length = Buffer.byteLength(html)
  return offsetsOf(bytes, first)
    .map((start): Range => [start, start + length])
    .filter(([, end]) => last.equals(bytes.subarray(end - last.length, end)))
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
  const ranges: Range[] = [[bytes.length, bytes.length]]
  // A file inside another comes later, and so overrules it.
  for (const { html, tags } of parts.sort((a, b) => b.html.length - a.html.length)) {
    const found = rangesOf(bytes, html)
    ranges.push(...found)
    // If the theme has changed the HTML, its links may be anywhere on the page.
    for (const [start, end] of found.length > 0 ? found : [[0, bytes.length] as const])
      for (const [tag, text] of tags) {
        const old = Buffer.from(tag)
        for (const at of offsetsOf(bytes.subarray(start, end), old))
          edits.set(start + at, { start: start + at, end: start + at + old.length, text })
      }
  }
  let searched = 0
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
    for (const edit of quoted.editsIn(bytes, searched, start)) edits.set(edit.start, edit)
    searched = Math.max(searched, end)
  }
  const chunks: Buffer[] = []
  let done = 0
  for (const { start, end, text } of [...edits.values()].sort((a, b) => a.start - b.start)) {
    if (start < done) continue
    chunks.push(bytes.subarray(done, start), Buffer.from(text))
    done = end
  }
  const [unchanged, ...rest] = chunks
  if (unchanged) replaceEnd(file, unchanged.length, [...rest, bytes.subarray(done)])
}

export function rewriteLinks(
  { folder, shownOn, homes }: FrameworkPages,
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
  for (const { name, absolute, isLinked } of folder.files) {
    const own = parts.get(absolute) ?? []
    const mayChange = !quoted.isEmpty || own.some(({ tags }) => tags.size > 0)
    if (mayChange && !isLinked && !MEDIA.test(name) && output.isRendered(name))
      rewriteFile(absolute, own, quoted)
  }
}
