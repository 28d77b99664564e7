import { isRecord, pathFault } from '@permaslug/core/content'
import { parseJson } from '../files/json.ts'
import { compareText } from '../lists/collections.ts'
import { isPrint } from '../read/fingerprint.ts'
import { isEntry } from '../read/outline.ts'
import { externalUrl, isExternal, splitAnchor } from '../urls/paths.ts'

export const LOCK_FILE = 'permaslug.lock.json'
/** The newest format. Each one only adds to the one before. */
const VERSION = 3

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
  /** A page that was read from HTML may have none. */
  file?: string | undefined
  /** The path that it lost in a collision. */
  wanted?: string | undefined
  /** Paths that it had before. */
  was?: string[] | undefined
  removed?: true | undefined
  /** Only a framework's build can find this page, so the command leaves it alone. */
  built?: true | undefined
  /** Since format 3. It is a download or a picture, with this digest of its bytes, and has no anchors. */
  bytes?: string | undefined
  anchors: LockedAnchor[]
  /** Entries that a reading of Markdown has set aside. They are written among the anchors again. */
  entriesAside?: readonly LockedAnchor[] | undefined
}

/** What `forward` or `forget` has said of an old URL. */
export interface Correction {
  from: string
  /** A URL of this site, or since format 3 a full URL on another host. Without it, the old URL is given up. */
  to?: string | undefined
  /** When the correction was made. In a merge of two locks, the later correction holds. */
  at: string
  /** The correction has ended, because its URL became live again. It stays on record, or a merge would bring it back. */
  overtaken?: true | undefined
}

export interface Lock {
  pages: LockedPage[]
  corrections?: Correction[] | undefined
  /** The format of the file that it was read from. */
  version?: number | undefined
  /** `keep` wrote it, so a generator gives the paths, even if the project has a content folder. */
  writer?: 'keep' | undefined
}

/** Whether it is a download or a picture, and not a page. */
export const isFile = ({ bytes }: { bytes?: string | undefined }): boolean => bytes !== undefined

export function withoutFiles(lock: Lock): Lock {
  return lock.pages.some(isFile) ? { ...lock, pages: lock.pages.filter((page) => !isFile(page)) } : lock
}

export function pathsOf({ path, was = [] }: LockedPage): string[] {
  return [path, ...was]
}

/** Every URL that leads to a section: `#id` on its page, and `/path#id` on another. */
export function anchorUrls({ id, was = [] }: LockedAnchor): string[] {
  return id === '' ? was : [`#${id}`, ...was]
}

export function hasEntries({ pages }: Lock): boolean {
  return pages.some(({ anchors }) => anchors.some(isEntry))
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
  file: optional(isText),
  wanted: optional(isPath),
  was: optionalList(isPath),
  removed: isFlag,
  built: isFlag,
  bytes: optional(isText),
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

const isUrl = (value: unknown) => isText(value) && isPath(splitAnchor(value)[0]) && !value.endsWith('#')
function isExternalUrl(value: unknown): boolean {
  const url = isText(value) && URL.parse(value)
  return Boolean(url && externalUrl(url) === value)
}

const CORRECTION_FIELDS: Fields = {
  from: isUrl,
  to: optional((value) => isUrl(value) || isExternalUrl(value)),
  at: (value) => isText(value) && !Number.isNaN(Date.parse(value)),
  overtaken: isFlag,
}

function checkEntry(entry: unknown, fields: Fields, name: () => string): void {
  if (!isRecord(entry)) throw new Error(`${name()} is not an object.`)
  for (const key in fields)
    if (!fields[key]?.(entry[key])) throw new Error(`${name()} has no valid \`${key}\`.`)
  // An unknown field is refused, because writing the lock again would drop it.
  for (const key in entry)
    if (!Object.hasOwn(fields, key)) throw new Error(`${name()} has the unknown field \`${key}\`.`)
}

export class NewerFormatError extends Error {}

export function parseLock(text: string): Lock {
  const data = parseJson(text)
  const { version, writer, pages, corrections = [] } = isRecord(data) ? data : ({} as Record<string, unknown>)
  if (typeof version === 'number' && version > VERSION) {
    throw new NewerFormatError(
      `It has format version ${version}, and this release reads up to version ${VERSION}.`,
    )
  }
  if ((version !== 1 && version !== 2 && version !== VERSION) || !Array.isArray(pages))
    throw new Error('It lacks `version` or `pages`.')
  for (const [index, page] of (pages as LockedPage[]).entries()) {
    checkEntry(page, PAGE_FIELDS, () => `Page ${index + 1}`)
    for (const anchor of page.anchors)
      checkEntry(anchor, ANCHOR_FIELDS, () => `An anchor of \`${page.path}\``)
  }
  if (!Array.isArray(corrections)) throw new Error('Its `corrections` are not a list.')
  for (const [index, each] of corrections.entries())
    checkEntry(each, CORRECTION_FIELDS, () => `Correction ${index + 1}`)
  return { pages, corrections, version, ...(writer === 'keep' && { writer }) }
}

/** One entry a line, so that an edit to one section touches one line. */
const lines = (entries: string[]) => (entries.length === 0 ? '' : `\n${entries.join(',\n')}`)

function formatPage({ path, file, wanted, was, removed, built, bytes, anchors }: LockedPage): string {
  const head = JSON.stringify({ path, file, wanted, was, removed, built, bytes }).slice(0, -1)
  const sections = anchors.map(
    ({ id, depth, text, was, removed, print }) =>
      `      ${JSON.stringify({ id, depth, text, was, removed, print })}`,
  )
  return `    ${head},"anchors":[${bytes ? '' : `${lines(sections)}\n    `}]}`
}

function formatCorrections({ corrections = [] }: Lock): string {
  const entries = corrections
    .toSorted((a, b) => compareText(a.from, b.from))
    .map(({ from, to, at, overtaken }) => `    ${JSON.stringify({ from, to, at, overtaken })}`)
  return entries.length === 0 ? '' : `\n  "corrections": [${lines(entries)}\n  ],`
}

/** A lock that uses nothing of format 3 is written as format 2, which earlier releases can read. */
function versionOf(lock: Lock): number {
  return hasEntries(lock) ||
    lock.pages.some(isFile) ||
    lock.corrections?.some(({ to = '' }) => isExternal(to))
    ? VERSION
    : 2
}

/** The lock's text, a page at a time, so that a large one need not be in memory whole. */
export function* lockParts(lock: Lock): Iterable<string> {
  const writer = lock.writer ? `\n  "writer": "${lock.writer}",` : ''
  yield `{\n  "version": ${versionOf(lock)},${writer}${formatCorrections(lock)}\n  "pages": [`
  for (const [index, page] of lock.pages.entries()) yield `${index === 0 ? '' : ','}\n${formatPage(page)}`
  yield '\n  ]\n}\n'
}

/** Each page is formatted twice, to measure it and to write it, so that a large lock is in memory only once. */
export function formatLock(lock: Lock): Buffer {
  let [size, end] = [0, 0]
  for (const part of lockParts(lock)) size += Buffer.byteLength(part)
  const bytes = Buffer.alloc(size)
  for (const part of lockParts(lock)) end += bytes.write(part, end)
  return bytes
}

const isSameList = (a: readonly string[] = [], b: readonly string[] = []) =>
  a.length === b.length && a.every((url, i) => url === b[i])

function isSameAnchor(a: LockedAnchor, b: LockedAnchor | undefined): boolean {
  return (
    a.print === b?.print &&
    a.id === b.id &&
    a.text === b.text &&
    a.depth === b.depth &&
    a.removed === b.removed &&
    isSameList(a.was, b.was)
  )
}

export function isSameEntry(a: LockedPage, b: LockedPage | undefined): boolean {
  if (a.path !== b?.path || a.file !== b.file || a.wanted !== b.wanted || a.removed !== b.removed)
    return false
  return (
    a.built === b.built &&
    a.bytes === b.bytes &&
    isSameList(a.was, b.was) &&
    a.anchors.length === b.anchors.length &&
    a.anchors.every((anchor, i) => isSameAnchor(anchor, b.anchors[i]))
  )
}

/** Line ends, or the layout that a code formatter gave the file, are no reason to write it again. */
export function isSameLock(a: Lock, b: Lock): boolean {
  return (
    formatCorrections(a) === formatCorrections(b) &&
    a.pages.length === b.pages.length &&
    a.pages.every((page, i) => isSameEntry(page, b.pages[i]))
  )
}
