// Takes the marks out of the output, and puts in what only the whole build could tell.
import { readFileSync } from 'node:fs'
import { decodeUrlPart, escapeHtml, readTags } from '@permaslug/core/content'
import {
  type FinishedPage,
  hasOldIds,
  isMarkdown,
  type Plan,
  type RedirectTable,
  spliceOldIds,
  writeText,
} from '@permaslug/site/host'
import type { Marks, Unmarked } from '../marks.ts'
import { decodeBytes, type Output } from './read-output.ts'
import type { SitePages } from './site-pages.ts'

/** Gives where a link in a file leads. `page` is the one that shows it, unless that is a feed. */
export type ResolveHref = (file: string, href: string, page: FinishedPage | undefined) => string

/** Each tag with attributes, and all else that can hold what looks like a link, as a button for copying code does. */
const MARKUP =
  /<!--.*?-->|<(script|style|textarea)[\s>].*?<\/\1|<[a-z][^\s>]*\s[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>/gis
const LINK_TAG = /^<a\s/i
const ESCAPED_HREF = /(?<=href=(&quot;|&#34;|&#x22;|\\+"|"))[^"<>&\\]+(?=\1)/g

const encodeBytes = (text: string) => Buffer.from(text).toString('latin1')

function withHref(bytes: string, resolve: (href: string) => string): string {
  const tag = /[\x80-\xff]/.test(bytes) ? decodeBytes(bytes) : bytes
  const href = readTags(tag)[0]?.attributes.find(({ name }) => name === 'href')
  const url = href && resolve(href.value)
  if (!href || url === undefined || url === href.value) return bytes
  return encodeBytes(`${tag.slice(0, href.start)}"${escapeHtml(url)}"${tag.slice(href.end)}`)
}

/** A feed is left as it is, but for links to files, which lead nowhere. */
function withFileHref(bytes: string, resolve: (href: string) => string): string {
  const href = decodeBytes(bytes)
  const url = isMarkdown(decodeUrlPart(href.replace(/[?#].*/s, ''))) ? resolve(href) : href
  return url === href ? bytes : url.replace(/[&']/g, (mark) => (mark === '&' ? '%26' : '%27'))
}

/** Each link is the innermost file's, since MDX can import Markdown. */
function withLinks(
  { before, text, after, regions }: Unmarked,
  page: FinishedPage | undefined,
  resolve: ResolveHref,
): Buffer {
  const bounds = [...new Set(regions.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b)
  const parts = bounds.slice(1).map((end, index) => {
    const start = bounds[index] as number
    const part = text.slice(start, end)
    const region = regions.find((each) => each.start <= start && end <= each.end)
    if (!region) return part
    const resolveHere = (href: string) => resolve(region.file, href, page)
    return page && !region.isEscaped
      ? part.replace(MARKUP, (tag) => (LINK_TAG.test(tag) ? withHref(tag, resolveHere) : tag))
      : part.replace(ESCAPED_HREF, (href) => withFileHref(href, resolveHere))
  })
  const linked =
    bounds.length === 0 ? text : text.slice(0, bounds[0]) + parts.join('') + text.slice(bounds.at(-1))
  return Buffer.concat([before, Buffer.from(linked, 'latin1'), after])
}

export function editOutput(
  output: Output,
  marks: Marks,
  { built, copies }: SitePages,
  { ids, table, resolve }: { ids: Plan['ids']; table: RedirectTable; resolve: ResolveHref },
): void {
  const pages = new Map([...built].map(([{ file }, page]) => [file, page]))
  const { marked } = output
  for (const file of new Set([...marked.keys(), ...pages.keys()])) {
    const page = pages.get(file)
    const original = page && copies.get(page)
    const oldIds = page && {
      path: page.path,
      headings: ids.get(original ?? page)?.headings ?? [],
      // Astro never hydrates rendered Markdown, whatever islands stand beside it.
      isStatic: (original ?? page).file !== undefined,
      moved: [...table.movedFrom(page.path), ...(original ? table.movedFrom(original.path) : [])],
    }
    const needsIds = oldIds !== undefined && hasOldIds(oldIds)
    if (!needsIds && !marked.has(file)) continue
    const unmarked = marked.has(file) && (marked.get(file) ?? marks.take(readFileSync(file.absolute)))
    const bytes = unmarked ? withLinks(unmarked, page, resolve) : readFileSync(file.absolute)
    writeText(file.absolute, needsIds ? spliceOldIds(bytes, oldIds) : bytes, { fsync: false })
  }
}
