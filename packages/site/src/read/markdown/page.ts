import {
  type Anchor,
  type Frontmatter,
  type HeadingSource,
  type Link,
  messageOf,
  parseFrontmatter,
  readOutline,
  type TreeNode,
} from '@permaslug/core/content'
import { detach } from '../../files/detach.ts'
import { codeOf, isMarkdown, isMdx } from '../../files/names.ts'
import { readText } from '../../files/read-text.ts'
import { error, type Place, type Problem, warning } from '../../problems/problems.ts'
import { printOf } from '../fingerprint.ts'
import type { Section, TextReader } from '../outline.ts'
import { type Claims, readClaims } from './claims.ts'
import { parseBody, splitFrontmatter } from './parse.ts'
import { sectionAnchors } from './section-anchors.ts'
import { sectionBlocks, sectionTexts } from './section-texts.ts'
import { withUnquotedLinks } from './unquoted-links.ts'
import type { ContentFile } from './walk.ts'

/** All that is kept of a file's text. */
export interface Document {
  frontmatter: Frontmatter
  /** The line of each top-level key of the front matter that names a URL. */
  keyLines: Record<string, number>
  title: string | undefined
  headings: HeadingSource[]
  anchors: Anchor[]
  links: Link[]
  /** The Markdown files that it imports, as written. */
  imports: string[]
  sections: Section[]
  readTexts?: TextReader | undefined
  problems: Problem[]
  /** Whether two of its headings look alike. It is set where the body is skipped. */
  repeatsHeading?: boolean
}

/** A content file as it was read. The object never changes, so results can be cached by it. */
export interface Page extends ContentFile, Document, Claims {}

export interface ReadOptions {
  /** Only the lock needs fingerprints. Without this they are left empty. */
  isPrinted?: boolean
  /** Leaves the page with its front matter alone. */
  skipsBody?: boolean
  allowsLateFrontmatter?: boolean | undefined
}

export const MAX_BYTES = 16_000_000
const URL_KEY = /^["']?(slug|aliases|redirect_from)["']?\s*[:=]/
const MARKDOWN_IMPORT = /\bfrom\s*["'](\.[^"'\n]*\.(?:mdx?|markdown))["']/gi

export function emptyDocument(): Document {
  return {
    frontmatter: {},
    keyLines: {},
    title: undefined,
    headings: [],
    anchors: [],
    links: [],
    imports: [],
    sections: [{ id: '', depth: 0, text: '', print: '' }],
    problems: [],
  }
}

function findKeyLines(matter: string): Record<string, number> {
  const lines: Record<string, number> = {}
  for (const [index, line] of matter.split('\n').entries()) {
    const key = URL_KEY.exec(line)?.[1]
    if (key) lines[key] ??= index + 2
  }
  return lines
}

function findImports({ children = [] }: TreeNode): string[] {
  // In a Markdown file that a site compiles as MDX, we see the import as a paragraph.
  const statements = children.map(
    (node) => (node.type === 'paragraph' ? node.children?.[0] : node)?.value ?? '',
  )
  return statements
    .filter((text) => text.startsWith('import '))
    .flatMap((text) => [...text.matchAll(MARKDOWN_IMPORT)].map((match) => match[1] as string))
}

function titleIn({ title }: Frontmatter): string | undefined {
  return typeof title === 'string' || typeof title === 'number' ? String(title) : undefined
}

function repeatsHeading(body: string): boolean {
  // The pattern for underlined headings tries every line, so it is used only where there may be one.
  const lines = body.match(/\n[=-]{3}/.test(body) ? /^#{1,6} .*|^.+(?=\n[=-]{3})/gm : /^#{1,6} .*/gm) ?? []
  return new Set(lines.map((line) => line.toLowerCase().replace(/[\s\p{P}]+/gu, ''))).size < lines.length
}

/** A function of its own, so that the closure in it cannot keep the file's text in memory. */
function textReader(file: string, getText: (maxBytes: number) => string, mayBeLate: boolean): TextReader {
  return (inBlocks) => {
    const { tree } = parseBody(splitFrontmatter(getText(MAX_BYTES), mayBeLate).body, isMdx(file))
    return inBlocks ? sectionBlocks(tree) : sectionTexts(tree)
  }
}

/** `getText` is not called for a file that is no Markdown, and may be called again later. */
export function parseDocument(
  file: string,
  getText: (maxBytes: number) => string,
  { isPrinted, skipsBody, allowsLateFrontmatter = false }: ReadOptions,
): Document {
  const document = emptyDocument()
  if (!isMarkdown(file)) return document
  const { matter, body } = splitFrontmatter(getText(MAX_BYTES), allowsLateFrontmatter)
  if (matter) {
    const { data, error: fault } = parseFrontmatter(detach(matter.text), matter.format)
    Object.assign(document, { frontmatter: data, keyLines: findKeyLines(matter.text) })
    if (fault) {
      const message = `The ${matter.format.toUpperCase()} front matter cannot be read: ${fault.message}. Correct it; text with punctuation needs quotes.`
      document.problems.push(
        error('invalid-frontmatter', { file, line: fault.line + 1, column: fault.column }, message),
      )
    }
  }

  if (skipsBody)
    return { ...document, title: titleIn(document.frontmatter), repeatsHeading: repeatsHeading(body) }

  const { tree, source, mdxError } = parseBody(body, isMdx(file))
  if (mdxError) {
    const { message, ...place } = mdxError
    const remedy = 'It was read as Markdown, so its ids may differ from the built page. Correct the syntax.'
    document.problems.push(
      warning(
        'invalid-mdx',
        { file, ...place },
        `This is not valid MDX: ${message.replace(/\.$/, '')}. ${remedy}`,
      ),
    )
  }
  const { frontmatter } = document
  const outline = readOutline(tree, { source, frontmatter: () => frontmatter })
  // The headings are copied without their nodes, which would keep the whole tree in memory.
  const headings = outline.headings.map(({ depth, text, rawText, explicitId, line, column }) => {
    const own = detach(text)
    return {
      depth,
      text: own,
      rawText: rawText === text ? own : detach(rawText),
      explicitId: explicitId && detach(explicitId),
      line,
      column,
    }
  })
  const links = isMdx(file) && !mdxError ? outline.links : withUnquotedLinks(source, outline.links)
  const title = titleIn(frontmatter) ?? headings.find(({ depth }) => depth === 1)?.text
  const prints = isPrinted ? sectionTexts(tree).map(printOf) : []
  const anchors = isPrinted && outline.anchors.length > 0 ? sectionAnchors(tree) : []
  return {
    ...document,
    title,
    headings,
    anchors: outline.anchors.map(({ id, isName }) => ({ id: detach(id), isName })),
    links: links.map(({ url, line, column }) => ({ url: detach(url), line, column })),
    imports: findImports(tree),
    sections: [{ explicitId: '', depth: 0, text: title ?? '' }, ...headings].map(
      ({ explicitId, depth, text }, i) => ({
        id: explicitId,
        depth,
        text,
        print: prints[i] ?? '',
        ...(anchors[i] && { anchors: anchors[i].map(detach) }),
      }),
    ),
    readTexts: textReader(file, getText, allowsLateFrontmatter),
  }
}

export function readDocument(absolute: string, file: string, options: ReadOptions = {}): Document {
  return parseDocument(file, (maxBytes) => readText(absolute, maxBytes), options)
}

export function pageOf(source: ContentFile, document: Document): Page {
  const claims = readClaims(document.frontmatter, (key) =>
    placeOfKey({ file: source.file, ...document }, key),
  )
  return { ...source, ...document, ...claims }
}

/** A page, or why the file cannot be one, or nothing if it has vanished since its folder was listed. */
export function readPage(source: ContentFile, options: ReadOptions): Page | Problem | undefined {
  const { absolute, file } = source
  try {
    return pageOf(source, readDocument(absolute, file, options))
  } catch (cause) {
    if (codeOf(cause) === 'ENOENT') return undefined
    const { line } = cause as { line?: number }
    return error(
      'unreadable-file',
      line ? { file, line } : { file },
      `Cannot read this file. ${messageOf(cause)}`,
    )
  }
}

export function isDraft({ frontmatter }: Page): boolean {
  return frontmatter.draft === true
}

/** Whether the front matter hides the page from search engines, in one of the ways that themes read. */
export function isNoindex({ frontmatter: { noindex, unlisted, robots } }: Page): boolean {
  return noindex === true || unlisted === true || (typeof robots === 'string' && /\bnoindex\b/i.test(robots))
}

export function asDraft(page: Page): Page {
  return { ...page, frontmatter: { ...page.frontmatter, draft: true } }
}

/** Where a key of the front matter is, or else just the file. */
export function placeOfKey({ file, keyLines }: Pick<Page, 'file' | 'keyLines'>, key: string): Place {
  const line = keyLines[key]
  return line === undefined ? { file } : { file, line, column: 1 }
}
