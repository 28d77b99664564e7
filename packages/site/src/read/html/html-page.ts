import type { ParentNode } from 'domhandler'
import { detach } from '../../files/detach.ts'
import { printOf } from '../fingerprint.ts'
import { ENTRY_DEPTH, type Section } from '../outline.ts'
import { type Block, readBlocks } from './blocks.ts'
import { type ContentRule, findContent, WHOLE_BODY } from './content.ts'
import { findFileLinks } from './file-links.ts'
import { outwardFrom, textIn, tidy } from './markup.ts'
import { headAndMain, type ParsedHtml, parseHtml } from './parse-html.ts'
import { parseRefresh } from './refresh.ts'
import { findMentions, type Mention, openingOf, withoutTeasers } from './teasers.ts'
import { asTextBlocks } from './text-blocks.ts'
import { withoutTheme } from './theme.ts'

export interface HtmlContent {
  /** The element that was taken for the content, as a selector. */
  name: string
  blocks: readonly Block[]
  /** The downloads and pictures that it links to or shows, as written. */
  fileLinks: string[]
  /** For a page whose content has no `<h1>`. */
  title: string
  /** Where a page that only forwards leads, as written. */
  forwardsTo: string | undefined
}

export interface HtmlOutline {
  sections: Section[]
  /** It is mostly other pages' text, so it has no fingerprints, and is known by its path. */
  isList: boolean
  fileLinks: string[]
  mentions: Mention[]
  /** The hashes of its first words, by which a page that quotes it is found. */
  opening: number[]
}

/** A page that refreshes to another after a wait, or only without JavaScript, is a page if it has more to say. */
const LONGEST_NOTICE = 500

/** The heading that Markdown processors put above footnotes, for screen readers. */
const FOOTNOTES = 'footnote-label'

function forwardOf({ elements }: ParsedHtml, blocks: readonly Block[]): string | undefined {
  const meta = elements.find(
    ({ name, attribs }) => name === 'meta' && attribs['http-equiv']?.toLowerCase() === 'refresh',
  )
  const refresh = meta && parseRefresh(meta.attribs.content ?? '')
  if (!refresh) return undefined
  const isAtOnce =
    refresh.seconds === 0 && !(meta.parent && 'name' in meta.parent && meta.parent.name === 'noscript')
  return isAtOnce || tidy(blocks.map(({ text }) => text).join(' ')).length <= LONGEST_NOTICE
    ? refresh.url
    : undefined
}

export function readHtmlContent(html: string, selector?: ContentRule): HtmlContent {
  const short = selector ? undefined : headAndMain(html)
  let parsed = parseHtml(short ?? html)
  let content = findContent(parsed, selector)
  if (short !== undefined && content.name !== 'main') {
    parsed = parseHtml(html)
    content = findContent(parsed, selector)
  }
  const title = parsed.elements.find(({ name }) => name === 'title')
  return {
    ...content,
    title: title ? tidy(textIn(title)) : '',
    forwardsTo: forwardOf(parsed, content.blocks),
  }
}

interface Draft {
  id: string
  depth: number
  text: string
  body: string
  anchors: string[]
}

function splitIntoSections(blocks: readonly Block[], pageTitle: string): Draft[] {
  const title = blocks.find(({ depth }) => depth === 1)
  let section: Draft = { id: '', depth: 0, text: title?.text ?? pageTitle, body: '', anchors: [] }
  const drafts = [section]
  /** The entries whose text has not ended, the outermost first. */
  let open: { draft: Draft; within: ParentNode }[] = []
  const seen = new Set<string>()
  // A link reaches only the first element that has an id.
  const unseen = (ids: readonly string[]) => ids.filter((id) => !seen.has(id) && seen.add(id)).map(detach)
  for (const block of blocks) {
    const { entry } = block
    if (open.length > 0) {
      const around = new Set(outwardFrom(block.element))
      open = open.filter(({ within }) => around.has(within) && within !== entry?.within)
    }
    const ids = unseen([...(entry?.ids ?? []), ...block.ids])
    const [id, ...anchors] = ids
    if (id !== undefined && entry?.ids.includes(id)) {
      const draft = { id, depth: ENTRY_DEPTH + open.length, text: entry.name, body: block.text, anchors }
      open.push({ draft, within: entry.within })
      drafts.push(draft)
    } else if (id !== undefined && block.depth > 0) {
      section = { id, depth: block.depth, text: block.text, body: '', anchors }
      open = []
      drafts.push(section)
    } else if (block !== title) {
      const current = open.at(-1)?.draft ?? section
      current.body += ` ${block.text}`
      for (const each of ids) current.anchors.push(each)
    }
  }
  return drafts
}

function sectionsOf(blocks: readonly Block[], pageTitle: string, isPrinted: boolean): Section[] {
  return splitIntoSections(blocks, pageTitle).map(({ id, depth, text, body, anchors }) => ({
    id,
    depth,
    text: detach(text),
    print: isPrinted ? printOf(body) : '',
    ...(anchors.length > 0 && { anchors }),
  }))
}

const textsOf = (blocks: readonly Block[], inBlocks?: boolean) =>
  splitIntoSections(inBlocks ? asTextBlocks(blocks) : blocks, '').map(({ body }) => body)

function fragmentBlocks({ document }: ParsedHtml): Block[] {
  return readBlocks([document]).filter(({ ids }) => ids[0] !== FOOTNOTES)
}

/** What `BuiltPage.content` says of a page that was read from the HTML of one Markdown file. */
export const FRAGMENT = 'fragment'

/** The outline of HTML that is all content, such as what was rendered from one Markdown file. */
export function outlineFragment(html: string): HtmlOutline {
  const parsed = parseHtml(html)
  return {
    sections: sectionsOf(fragmentBlocks(parsed), '', true),
    isList: false,
    fileLinks: findFileLinks([parsed.document]),
    mentions: [],
    opening: [],
  }
}

/** The text of each section that `outlineFragment` gives. */
export function readFragmentTexts(html: string, inBlocks?: boolean): string[] {
  return textsOf(fragmentBlocks(parseHtml(html)), inBlocks)
}

/** What on a page is not its own. */
interface Borrowed {
  /** What the theme puts on most pages. */
  repeated?: ReadonlySet<string> | undefined
  /** The titles of pages that this one quotes. */
  quoted?: ReadonlySet<string> | undefined
}

function ownBlocks({ name, blocks }: HtmlContent, path: string, { repeated, quoted }: Borrowed) {
  return withoutTeasers(
    name === WHOLE_BODY && repeated ? withoutTheme(blocks, repeated) : blocks,
    path,
    quoted,
  )
}

/** The text of each section that `outlineHtml` gives. */
export function readHtmlTexts(
  content: HtmlContent,
  path: string,
  borrowed: Borrowed,
  inBlocks?: boolean,
): string[] {
  return textsOf(ownBlocks(content, path, borrowed).own, inBlocks)
}

export function outlineHtml(content: HtmlContent, path: string, borrowed: Borrowed = {}): HtmlOutline {
  const { own, isList } = ownBlocks(content, path, borrowed)
  return {
    sections: sectionsOf(own, content.title, !isList),
    isList,
    fileLinks: content.fileLinks,
    mentions: isList
      ? []
      : findMentions(own, path).map(({ text, opening }) => ({ text: detach(text), opening })),
    opening: isList ? [] : openingOf(own),
  }
}
