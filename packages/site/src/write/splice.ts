// Adds old ids to a built page. Every byte that the generator wrote stays as it is.
import { encodeUrlPart, MOVED_ANCHORS_SCRIPT } from '@permaslug/core/content'
import { encodePath } from '../paths.ts'
import { aliasElement, rawPageOf, scriptElement, withoutAdditions } from '../read/html/additions.ts'
import { decodeHtml } from '../read/html/decode.ts'
import { findLandmarks } from '../read/html/landmarks.ts'

export interface OldIds {
  path: string
  /** The page's headings, each with the old ids that should lead to it. */
  headings: readonly { id: string; aliases: readonly string[] }[]
  /** The ids of sections that are now on another page, each with its encoded URL. */
  moved: readonly (readonly [id: string, url: string])[]
}

/**
 * Signs of a framework that compares the page with its own rendering, and would complain of an added element or drop
 * it: React, Vue, Svelte, Solid, Qwik and Angular, and what is built on them. A false sign only costs a script.
 */
const HYDRATES =
  /\bid=["']?(?:__docusaurus|__next|__nuxt|___gatsby|app|root)["'\s>]|__VP_|__next_f|__NEXT_DATA__|__NUXT|__sveltekit|__(?:reactRouter|remix)Context|\s(?:data-reactroot|data-server-rendered|data-hk|q:container|ng-version)[=\s>]|<!--(?:\[|\$)-->/

/** It is gone before a framework can find it. */
const SCRIPT = `${MOVED_ANCHORS_SCRIPT}document.currentScript.remove()`

function closers(text: string): number[] {
  const offsets: number[] = []
  for (let at = text.indexOf('>'); at >= 0; at = text.indexOf('>', at + 1)) offsets.push(at + 1)
  return offsets
}

export function hasOldIds({ headings, moved }: OldIds): boolean {
  return moved.length > 0 || headings.some(({ aliases }) => aliases.length > 0)
}

/** The page with these old ids in place of any that it was given before. An error's message does not name the file. */
export function spliceOldIds(bytes: Buffer, oldIds: OldIds): Buffer {
  const bare = withoutAdditions(bytes)
  if (!hasOldIds(oldIds)) return bare
  const { text } = decodeHtml(bare)
  const landmarks = findLandmarks(text)
  const isHydrated = HYDRATES.test(text)
  const moved = [...oldIds.moved]
  const additions: [offset: number, html: string][] = []
  for (const { id, aliases } of oldIds.headings) {
    const offset = isHydrated ? undefined : landmarks.headings.get(id)
    const url = `${landmarks.hasBase ? encodePath(oldIds.path) : ''}#${encodeUrlPart(id)}`
    for (const alias of aliases) {
      if (offset === undefined) moved.push([alias, url])
      else additions.push([offset, aliasElement(alias)])
    }
  }
  if (moved.length > 0) additions.push([landmarks.headEnd, scriptElement(moved, SCRIPT)])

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
