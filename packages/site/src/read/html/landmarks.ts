import { Parser } from 'htmlparser2'
import { checkNesting } from './decode.ts'

/** The places in a page that old ids can be added at. An offset is that of the character after a `>`, or 0. */
export interface Landmarks {
  /** Everything that a fragment can name. */
  ids: Set<string>
  /** For an id, the start of the content of the heading that has it, holds it or comes next. */
  headings: Map<string, number>
  /** For an id, the start of the content of its element, or of the first in that which can hold a `<span>`. */
  starts: Map<string, number>
  /** After the last element of the head. */
  headEnd: number
  /** Before the head's first script, or else `headEnd`. */
  scriptsStart: number
  hasBase: boolean
}

const IN_HEAD = new Set(['html', 'head', 'base', 'link', 'meta', 'title', 'style', 'script', 'noscript'])
/** Their children are not part of the page. */
const INERT = new Set(['template', 'noscript'])
/** A `<span>` cannot stand directly in these, or would not be shown there. */
const HOLDS_NO_SPAN = /^(?:table|thead|tbody|tfoot|tr|colgroup|col|[duo]l|details|img|br|hr|input|wbr)$/

export function isHeading(name: string): boolean {
  return /^h[1-6]$/.test(name)
}

export function findLandmarks(html: string): Landmarks {
  const found: Omit<Landmarks, 'scriptsStart'> = {
    ids: new Set(),
    headings: new Map(),
    starts: new Map(),
    headEnd: 0,
    hasBase: false,
  }
  let waiting: string[] = []
  const unplaced: string[] = []
  let scriptsStart: number | undefined
  let heading: number | undefined
  let [depth, inert, isInHead] = [0, 0, true]
  const noteHead = () => {
    if (isInHead && inert === 0 && html[parser.endIndex] === '>') found.headEnd = parser.endIndex + 1
  }
  const parser: Parser = new Parser({
    onprocessinginstruction: noteHead,
    onopentag(name, { id, name: anchorName }) {
      checkNesting(++depth)
      if (inert === 0) {
        isInHead &&= IN_HEAD.has(name)
        if (name === 'html' || name === 'head') noteHead()
        if (name === 'script') scriptsStart ??= found.headEnd
        found.hasBase ||= name === 'base'
        for (const each of [id, name === 'a' ? anchorName : undefined]) {
          if (!each || found.ids.has(each)) continue
          found.ids.add(each)
          waiting.push(each)
          unplaced.push(each)
        }
        if (unplaced.length > 0 && !HOLDS_NO_SPAN.test(name))
          for (const each of unplaced.splice(0)) found.starts.set(each, parser.endIndex + 1)
        if (isHeading(name)) heading = parser.endIndex + 1
        if (heading !== undefined) {
          for (const each of waiting) found.headings.set(each, heading)
          waiting = []
        }
      }
      if (INERT.has(name)) inert++
    },
    onclosetag(name, isImplied) {
      depth--
      if (INERT.has(name)) inert--
      if (isHeading(name)) heading = undefined
      if (name === 'head') isInHead = false
      if (!isImplied || name === 'meta' || name === 'link' || name === 'base') noteHead()
    },
  })
  parser.end(html)
  return { ...found, scriptsStart: scriptsStart ?? found.headEnd }
}
