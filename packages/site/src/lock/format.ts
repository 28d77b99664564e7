import { isRecord, pathFault } from '@permaslug/core/content'
import { parseJson } from '../files/json.ts'
import { isPrint } from '../fingerprint.ts'
import { splitAnchor } from '../paths.ts'

export const LOCK_FILE = 'permaslug.lock.json'
const VERSION = 1

/** A section. Each page's first, with an empty id and depth 0, is its title and the text above its headings. */
export interface LockedAnchor {
  id: string
  depth: number
  text: string
  /** Other URLs that lead here: `#id` on this page, `/path#id` on another. */
  was?: string[] | undefined
  removed?: true | undefined
  print: string
}

export interface LockedPage {
  path: string
  file: string
  /** The path that it lost in a collision. */
  wanted?: string | undefined
  /** Paths that it had before. */
  was?: string[] | undefined
  removed?: true | undefined
  anchors: LockedAnchor[]
}

export interface Lock {
  pages: LockedPage[]
}

export function pathsOf({ path, was = [] }: LockedPage): string[] {
  return [path, ...was]
}

type Fields = Record<string, (value: unknown) => boolean>

const isText = (value: unknown): value is string => typeof value === 'string'
const isPath = (value: unknown) => isText(value) && value.startsWith('/') && pathFault(value) === undefined
const isAnchorUrl = (value: unknown) =>
  isText(value) && /#./s.test(value) && (value.startsWith('#') || isPath(splitAnchor(value)[0]))
const optional = (test: Fields[string]) => (value: unknown) => value === undefined || test(value)
const optionalList = (test: Fields[string]) => optional((value) => Array.isArray(value) && value.every(test))
const isFlag = optional((value) => value === true)

const PAGE_FIELDS: Fields = {
  path: isPath,
  file: isText,
  wanted: optional(isPath),
  was: optionalList(isPath),
  removed: isFlag,
  anchors: Array.isArray,
}
const ANCHOR_FIELDS: Fields = {
  id: isText,
  depth: Number.isInteger,
  text: isText,
  was: optionalList(isAnchorUrl),
  removed: isFlag,
  print: isPrint,
}

function checkEntry(entry: unknown, fields: Fields, name: () => string): void {
  if (!isRecord(entry)) throw new Error(`${name()} is not an object.`)
  for (const key in fields)
    if (!fields[key]?.(entry[key])) throw new Error(`${name()} has no valid \`${key}\`.`)
  // Writing the lock again would drop it.
  for (const key in entry)
    if (!Object.hasOwn(fields, key)) throw new Error(`${name()} has the unknown field \`${key}\`.`)
}

export class NewerFormatError extends Error {}

export function parseLock(text: string): Lock {
  const data = parseJson(text)
  const { version, pages } = isRecord(data) ? data : { version: undefined, pages: undefined }
  if (typeof version === 'number' && version > VERSION) {
    throw new NewerFormatError(
      `It has format version ${version}, and this release reads up to version ${VERSION}.`,
    )
  }
  if (version !== VERSION || !Array.isArray(pages)) throw new Error('It lacks `version` or `pages`.')
  for (const [index, page] of (pages as LockedPage[]).entries()) {
    checkEntry(page, PAGE_FIELDS, () => `Page ${index + 1}`)
    for (const anchor of page.anchors)
      checkEntry(anchor, ANCHOR_FIELDS, () => `An anchor of \`${page.path}\``)
  }
  return { pages }
}

/** One entry a line, so that an edit to one section touches one line. */
const lines = (entries: string[]) => (entries.length === 0 ? '' : `\n${entries.join(',\n')}`)

function formatPage({ path, file, wanted, was, removed, anchors }: LockedPage): string {
  const head = JSON.stringify({ path, file, wanted, was, removed }).slice(0, -1)
  const sections = anchors.map(
    ({ id, depth, text, was, removed, print }) =>
      `      ${JSON.stringify({ id, depth, text, was, removed, print })}`,
  )
  return `    ${head},"anchors":[${lines(sections)}\n    ]}`
}

/** As bytes, page by page: joining the text of a large lock would hold several copies of it at once. */
export function formatLock({ pages }: Lock): Buffer {
  return Buffer.concat([
    Buffer.from(`{\n  "version": ${VERSION},\n  "pages": [`),
    ...pages.map((page, index) => Buffer.from(`${index === 0 ? '' : ','}\n${formatPage(page)}`)),
    Buffer.from('\n  ]\n}\n'),
  ])
}

/** Line ends, or the layout that a code formatter gave the file, are no reason to write it again. */
export function isSameLock(a: Lock, b: Lock): boolean {
  return (
    a.pages.length === b.pages.length &&
    a.pages.every((page, i) => formatPage(page) === formatPage(b.pages[i] as LockedPage))
  )
}

/** The first page whose URLs differ between two locks. Edits to text alone do not count. */
export function firstDifference(before: Lock, after: Lock): LockedPage | undefined {
  const urlsOf = ({ path, was, removed, anchors }: LockedPage) =>
    JSON.stringify([
      path,
      was,
      removed,
      anchors.map(({ id, was, removed }) => JSON.stringify([id, was, removed])).sort(),
    ])
  const [known, wanted] = [new Set(before.pages.map(urlsOf)), new Set(after.pages.map(urlsOf))]
  return (
    after.pages.find((page) => !known.has(urlsOf(page))) ??
    before.pages.find((page) => !wanted.has(urlsOf(page)))
  )
}
