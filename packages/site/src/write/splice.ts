// Adds old ids to a built page. Every byte that the generator wrote stays as it is.

import { encodeUrlPart, MOVED_ANCHORS_SCRIPT } from '@permaslug/core/content'
import { aliasElement, rawPageOf, scriptElement, withoutAdditions } from '../read/html/additions.ts'
import { decodeHtml } from '../read/html/decode.ts'
import { isHydrated } from '../read/html/frameworks.ts'
import { findLandmarks } from '../read/html/landmarks.ts'
import { isEntry } from '../read/outline.ts'
import { encodePath } from '../urls/paths.ts'
import { linkStyle } from './link-style.ts'
import { ROUTED_LINKS_SCRIPT, type RoutedLink } from './routed-links.ts'

export interface OldIds {
  path: string
  /** The page's headings and entries, each with the old ids that should lead to it. */
  headings: readonly { id: string; depth: number; aliases: readonly string[] }[]
  /** The ids of sections that are now on another page, each with its encoded URL. */
  moved: readonly (readonly [id: string, url: string])[]
  /** The site's links to old URLs, if the page starts a router. */
  links?: readonly RoutedLink[] | undefined
  /** The headings are known to lie outside all that a framework hydrates. */
  isStatic?: boolean
  /** Write relative URLs, so that they work wherever the folder is served. */
  isPortable?: boolean
}

/** Each of our scripts removes itself, so that a framework which hydrates the page does not find it. */
const LEAVE = 'document.currentScript.remove()'

/** The text of each script that we may put into a page of a site that knows its base, for a content security policy. */
export const PAGE_SCRIPTS: readonly string[] = [
  MOVED_ANCHORS_SCRIPT,
  MOVED_ANCHORS_SCRIPT + LEAVE,
  ROUTED_LINKS_SCRIPT + LEAVE,
]

export function hasOldIds({ headings, moved, links = [] }: OldIds): boolean {
  return moved.length > 0 || links.length > 0 || headings.some(({ aliases }) => aliases.length > 0)
}

function oldIdAdditions(html: string, oldIds: OldIds): Addition[] {
  const landmarks = findLandmarks(html)
  const takesElements = oldIds.isStatic || !isHydrated(html)
  // An old id that the page has borrowed from another may be in use here.
  const isFree = (id: string) => !landmarks.ids.has(id) && landmarks.ids.add(id)
  const moved: OldIds['moved'][number][] = []
  const additions: Addition[] = []
  for (const section of oldIds.headings) {
    const { id, aliases } = section
    const places = isEntry(section) ? landmarks.starts : landmarks.headings
    const offset = takesElements ? places.get(id) : undefined
    const url = `${landmarks.hasBase ? encodePath(oldIds.path) : ''}#${encodeUrlPart(id)}`
    for (const alias of aliases.filter(isFree)) {
      if (offset === undefined) moved.push([alias, url])
      else additions.push([offset, aliasElement(alias)])
    }
  }
  moved.unshift(...oldIds.moved.filter(([id]) => isFree(id)))
  const addScript = (data: Record<string, string>, code: string) =>
    additions.push([landmarks.headEnd, scriptElement(data, code + LEAVE)])
  const style = linkStyle(encodePath(oldIds.path), oldIds)
  const targets = JSON.stringify(moved.map(([id, url]) => [id, style.link(url)]))
  if (moved.length > 0)
    addScript({ 'permaslug-moved': targets, ...style.data }, style.script(MOVED_ANCHORS_SCRIPT))
  if (oldIds.links?.length)
    addScript({ 'permaslug-links': JSON.stringify(oldIds.links) }, ROUTED_LINKS_SCRIPT)
  return additions
}

/** Its offset in the page's text is that of the character after a `>`, or 0. */
export type Addition = [offset: number, html: string]

function closers(text: string): number[] {
  const offsets: number[] = []
  for (let at = text.indexOf('>'); at >= 0; at = text.indexOf('>', at + 1)) offsets.push(at + 1)
  return offsets
}

/** The page with new additions in place of any that it was given before. An error's message does not name the file. */
export function splice(bytes: Buffer, additionsTo: (html: string) => Addition[]): Buffer {
  const bare = withoutAdditions(bytes)
  const { text } = decodeHtml(bare)
  const additions = additionsTo(text)
  if (additions.length === 0) return bare

  // Each addition follows a `>`, and the nth of those in the text is the nth in the bytes.
  const raw = rawPageOf(bare)
  const [inText, inBytes] = [closers(text), closers(raw.text)]
  if (inText.length !== inBytes.length)
    throw new Error('Its encoding uses the bytes of markup for text. Save it as UTF-8.')
  const ordinals = new Map(inText.map((offset, index) => [offset, index]))
  const start = /^(?:\xef\xbb\xbf|\ufeff)?/.exec(raw.text)?.[0].length ?? 0
  let [spliced, done] = ['', 0]
  for (const [offset, html] of additions.sort((a, b) => a[0] - b[0])) {
    const at = inBytes[ordinals.get(offset) ?? -1] ?? start
    spliced += raw.text.slice(done, at) + html
    done = at
  }
  return raw.toBytes(spliced + raw.text.slice(done))
}

export function spliceOldIds(bytes: Buffer, oldIds: OldIds): Buffer {
  return splice(bytes, (html) => (hasOldIds(oldIds) ? oldIdAdditions(html, oldIds) : []))
}
