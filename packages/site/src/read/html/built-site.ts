import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { PermaslugError } from '@permaslug/core'
import { messageOf, pathFault } from '@permaslug/core/content'
import { detach } from '../../files/detach.ts'
import { projectPath } from '../../files/names.ts'
import { addTo, groupBy } from '../../lists/collections.ts'
import { error, type Problem } from '../../problems/problems.ts'
import { cleanPath, pathKey, resolveOn } from '../../urls/paths.ts'
import type { Claim, FinishedPage, Section } from '../outline.ts'
import { withoutAdditions } from './additions.ts'
import { type BuiltFile, type BuiltFolder, isHtml, pathOfFile } from './built-files.ts'
import { compileSelector, WHOLE_BODY } from './content.ts'
import { decodeHtml, readHtmlBytes } from './decode.ts'
import {
  FRAGMENT,
  type HtmlContent,
  type HtmlOutline,
  outlineHtml,
  readFragmentTexts,
  readHtmlContent,
  readHtmlTexts,
} from './html-page.ts'
import { scanLinks } from './links.ts'
import { isOwnRedirectPage } from './own-redirect.ts'
import { saysNoindex } from './robots.ts'
import { findRepeated } from './theme.ts'

export interface BuiltPage extends FinishedPage {
  absolute: string
  /** The element that was taken for its content, as a selector. */
  content: string
  /** An earlier run added old ids to it. */
  hasAdditions: boolean
  /** The downloads and pictures that its content links to or shows, as written. */
  fileLinks: readonly string[]
  /** Other pages whose headings it shows too, so that it needs their old ids. */
  borrowsFrom?: readonly BuiltPage[]
  /** Its headings are known to lie outside all that a framework hydrates. */
  isStatic?: boolean
}

/** The HTML of the Markdown file that is all of a page's content. */
export interface PageFragment {
  html: string
  title: string | undefined
  readOutline(): HtmlOutline
}

export interface BuiltSite {
  pages: BuiltPage[]
  /** The `pathKey` of each HTML file that is not in the lock: pages that only forward, and those left out. */
  otherPaths: Set<string>
  /** The redirect pages of an earlier run, by their `pathKey`. */
  ownRedirects: Map<string, string>
  problems: Problem[]
}

export interface ReadBuiltOptions {
  root: string
  /** The path at which the folder is served, with no slash at its end. */
  base: string
  selector?: string | undefined
  /** Takes a file's name from the folder. */
  isPage?: ((name: string) => boolean) | undefined
  /** The path of a page, if a framework links to it otherwise than by its file's name. */
  pathOf?: (file: BuiltFile) => string
  /** The pages whose content a framework has told us, so that it need not be found. */
  fragments?: ReadonlyMap<BuiltFile, PageFragment>
  /** The sections that the lock has for each path. They are used in place of equal ones, which saves memory. */
  known?: ReadonlyMap<string, readonly Section[]>
  onProgress?: ((done: number, total: number) => void) | undefined
}

/** How many pages are compared to find the theme's text. It is enough to tell "most" from "some" on a site of any size. */
const THEME_SAMPLE = 60
/** Hashes that a teaser must share with the start of the page that it names. One or two can be a stock phrase. */
const QUOTED_HASHES = 3
const FILES_A_TURN = 100
const NOT_A_PAGE = /(?:^|\/)(?:404\.html|404\/index\.html|node_modules\/.*)$/

/** Whether the lock records this file. An error page is served at every path, and has none of its own. */
export function isLockable({ name, isLinked }: BuiltFile): boolean {
  return isHtml(name) && !isLinked && !NOT_A_PAGE.test(name) && !pathFault(pathOfFile(name, ''))
}

const htmlOf = (file: BuiltFile) => decodeHtml(withoutAdditions(readHtmlBytes(file.absolute))).text

interface Reading {
  file: BuiltFile
  page: BuiltPage
  outline: HtmlOutline
}

function withKnownSections(sections: Section[], known: readonly Section[] = []): Section[] {
  const byId = new Map(known.map((section) => [section.id, section]))
  return sections.map((section) => {
    const twin = byId.get(section.id)
    if (twin?.depth !== section.depth || twin.text !== section.text || twin.print !== section.print)
      return section
    return section.anchors || 'removed' in twin ? { ...section, print: twin.print } : twin
  })
}

/** For each page that quotes others, their titles. Two pages that seem to quote each other are left alone. */
function findQuotes(readings: readonly Reading[]): Map<Reading, Set<string>> {
  const byTitle = groupBy(readings, ({ outline }) => (outline.isList ? undefined : outline.sections[0]?.text))
  const quotes = new Map<Reading, Reading[]>()
  for (const reading of readings) {
    for (const { text, opening } of reading.outline.mentions) {
      if (text === reading.outline.sections[0]?.text) continue
      const isQuoted = ({ outline }: Reading) =>
        opening.filter((hash) => outline.opening.includes(hash)).length >= QUOTED_HASHES
      const source = byTitle.get(text)?.slice(0, THEME_SAMPLE).find(isQuoted)
      if (source) addTo(quotes, reading, source)
    }
  }
  const titlesOf = (reading: Reading, sources: Reading[]) =>
    sources.flatMap((source) =>
      quotes.get(source)?.includes(reading) ? [] : (source.outline.sections[0]?.text ?? []),
    )
  return new Map([...quotes].map(([reading, sources]) => [reading, new Set(titlesOf(reading, sources))]))
}

/** A page that only forwards shows where the author wants an old path to lead, so its target claims that path. */
function addClaims(pages: readonly BuiltPage[], forwards: readonly (Claim & { to: string })[]): void {
  const byTarget = groupBy(forwards, ({ from, to }) => {
    const url = resolveOn(from, to)
    return url ? cleanPath(url.pathname) : undefined
  })
  for (const page of pages) page.claims = byTarget.get(cleanPath(page.path)) ?? page.claims
}

/** Reads each page of a build's output into the shape that the Markdown reader gives. */
export async function readBuiltSite(
  { dir, files }: BuiltFolder,
  options: ReadBuiltOptions,
): Promise<BuiltSite> {
  const { root, base, isPage = () => true, pathOf, fragments, onProgress } = options
  const selector = options.selector === undefined ? undefined : await compileSelector(options.selector)
  const site: BuiltSite = { pages: [], otherPaths: new Set(), ownRedirects: new Map(), problems: [] }
  const wanted = new Set(files.filter((file) => isLockable(file) && isPage(file.name)))
  const contentOf = (file: BuiltFile) => readHtmlContent(htmlOf(file), selector)

  function* themeSample() {
    const list = [...wanted].filter((file) => !fragments?.has(file))
    let count = 0
    const step = Math.max(1, Math.floor(list.length / (2 * THEME_SAMPLE)))
    for (let i = 0; i < list.length && count < 2 * THEME_SAMPLE; i += step) {
      try {
        const { name, blocks, forwardsTo } = contentOf(list[i] as BuiltFile)
        if (name === WHOLE_BODY && forwardsTo === undefined && ++count) yield blocks
      } catch {
        // The error is reported when the file is read as a page.
      }
    }
  }
  let repeated: Set<string> | undefined
  const outlineOf = (content: HtmlContent, path: string, quoted?: Set<string>) => {
    if (content.name === WHOLE_BODY) repeated ??= findRepeated(themeSample())
    return outlineHtml(content, path, { repeated, quoted })
  }

  const textReader = (file: BuiltFile, path: string, quoted?: Set<string>) => (inBlocks?: boolean) =>
    readHtmlTexts(contentOf(file), path, { repeated, quoted }, inBlocks)

  const readings: Reading[] = []
  const forwards: (Claim & { to: string })[] = []
  const read = (file: BuiltFile, path: string, shown: string) => {
    const fragment = fragments?.get(file)
    if (fragment) return void readings.push(readFragmentPage(file, { path, shown }, fragment))
    const bytes = readHtmlBytes(file.absolute)
    if (isOwnRedirectPage(bytes)) return void site.ownRedirects.set(pathKey(path), file.absolute)
    const bare = withoutAdditions(bytes)
    const content = readHtmlContent(decodeHtml(bare).text, selector)
    if (content.forwardsTo !== undefined) {
      site.otherPaths.add(pathKey(path))
      return void forwards.push({
        from: path,
        to: content.forwardsTo,
        origin: 'In its `meta refresh`',
        place: { file: shown },
      })
    }
    const outline = outlineOf(content, path)
    outline.sections = withKnownSections(outline.sections, options.known?.get(path))
    readings.push({
      file,
      outline,
      page: builtPage(file, {
        path,
        shown,
        sections: outline.sections,
        readTexts: textReader(file, path),
        content: content.name,
        fileLinks: outline.fileLinks,
        hasAdditions: bare !== bytes,
        isNoindex: saysNoindex(bare),
      }),
    })
  }

  let done = 0
  for (const file of files) {
    if (!isHtml(file.name)) continue
    const path = pathOf?.(file) ?? pathOfFile(file.name, base)
    const shown = projectPath(root, join(dir, file.name))
    try {
      if (wanted.has(file)) read(file, path, shown)
      else site.otherPaths.add(pathKey(path))
    } catch (cause) {
      site.problems.push(
        error('unreadable-file', { file: shown }, `Cannot read this file. ${messageOf(cause)}`),
      )
    }
    if (wanted.has(file)) onProgress?.(++done, wanted.size)
    if (done % FILES_A_TURN === 0) await setImmediate()
  }
  for (const [{ file, page }, quoted] of findQuotes(readings)) {
    if (quoted.size === 0) continue
    page.sections = outlineOf(contentOf(file), page.path, quoted).sections
    page.readTexts = textReader(file, page.path, quoted)
  }

  // Taken out of the list, which the pages' closures would keep in memory with all its outlines.
  site.pages = readings.splice(0).map(({ page }) => page)
  addClaims(site.pages, forwards)
  const searched = site.pages.filter(({ content }) => content !== FRAGMENT)
  if (selector && searched.length > 0 && !searched.some(({ content }) => content === selector.name)) {
    const message = `The \`selector\` \`${selector.name}\` matches nothing on any page. Correct it, or leave it out.`
    throw new PermaslugError('invalid-option', message)
  }
  return site
}

/** A function of its own, so that the closure in it cannot keep the page's text in memory. */
function builtPage(file: BuiltFile, facts: Omit<BuiltPage, 'absolute' | 'claims' | 'readIds'>): BuiltPage {
  return { ...facts, absolute: file.absolute, claims: [], readIds: () => readIdsOf(file) }
}

function readFragmentPage(
  file: BuiltFile,
  names: { path: string; shown: string },
  fragment: PageFragment,
): Reading {
  const outline = fragment.readOutline()
  const sections = outline.sections.map((each, index) =>
    index === 0 && fragment.title ? { ...each, text: fragment.title } : each,
  )
  const readTexts = (inBlocks?: boolean) => readFragmentTexts(fragment.html, inBlocks)
  return {
    file,
    outline,
    page: builtPage(file, {
      ...names,
      sections,
      readTexts,
      content: FRAGMENT,
      fileLinks: outline.fileLinks,
      hasAdditions: false,
    }),
  }
}

function readIdsOf(file: BuiltFile): Set<string> {
  try {
    return new Set(scanLinks(htmlOf(file)).ids.map(detach))
  } catch (cause) {
    throw new PermaslugError('content-problems', `Cannot read ${file.absolute}. ${messageOf(cause)}`, {
      cause,
    })
  }
}
