// The content folders as they were at each commit. Only Git's objects are read.

import { realpathSync } from 'node:fs'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import type { Settings } from '../../config/settings.ts'
import { isMarkdown, isMdx, projectPath } from '../../files/names.ts'
import { decodeText } from '../../files/read-text.ts'
import { compareText } from '../../lists/collections.ts'
import { hasErrors, type Problem, warning } from '../../problems/problems.ts'
import { type Document, type Page, pageOf, parseDocument } from '../markdown/page.ts'
import { loadParser } from '../markdown/satteri.ts'
import { type ContentFile, isAlwaysSkipped } from '../markdown/walk.ts'
import { type FileChange, listCommits } from './commits.ts'
import { readBlobs } from './git.ts'

export interface Snapshot {
  /** Sorted by file. A page that did not change is the same object as in the snapshot before. */
  pages: Page[]
  /** Whether a file, a heading or front matter changed. If not, only text did, and no URL. */
  mayChangeUrls: boolean
  /** Its number from 1, and how many there are. */
  done: number
  total: number
  /** How many versions of files could not be read so far. Each left the version before it in place. */
  skipped: number
}

interface Change {
  source: ContentFile
  /** Absent if the file was deleted. */
  blob: string | undefined
}

/** The parser's native memory is only freed between turns of the event loop. */
const FILES_A_TURN = 100

function sourceFinder(top: string, settings: Settings): (path: string) => ContentFile | undefined {
  const folders = settings.folders
    .map((folder, index) => ({
      folder,
      index,
      start: `${projectPath(top, realpathSync(folder.dir))}/`.replace(/^\//, ''),
    }))
    .sort((a, b) => b.start.length - a.start.length)
  return (path) => {
    const { folder, index = 0, start = '' } = folders.find((each) => path.startsWith(each.start)) ?? {}
    if (!folder) return undefined
    const inFolder = path.slice(start.length)
    const absolute = join(folder.dir, inFolder)
    const isLeftOut = inFolder
      .split('/')
      .some((name, i, names) => isAlwaysSkipped(name) || settings.isExcluded(names.slice(0, i + 1).join('/')))
    if (isLeftOut || !settings.isIncluded(inFolder) || settings.host.includes?.(absolute, index) === false)
      return undefined
    const file = [folder.name, inFolder].filter(Boolean).join('/')
    return { absolute, file, key: file.normalize('NFC'), inFolder, folder }
  }
}

/** The changes that each commit made to pages. */
function listChanges(settings: Settings) {
  const dirs = settings.folders.map(({ dir }) => realpathSync(dir))
  const { top, objectDirs, commits, unread } = listCommits(dirs, settings.root)
  const sourceOf = sourceFinder(top, settings)
  const ofPages = (changes: FileChange[]) =>
    changes.flatMap(({ path, blob }): Change | [] => {
      const source = sourceOf(path)
      return source ? { source, blob } : []
    })
  const problems = [...unread].map((path) => {
    const message =
      'The past of this submodule could not be read, so its old URLs are missing. Run `git submodule update --init --recursive`, and in the submodule `git fetch --unshallow`.'
    return warning('unread-submodule', { file: projectPath(settings.root, join(top, path)) }, message)
  })
  return { top, objectDirs, commits: commits.map(ofPages).filter((changes) => changes.length > 0), problems }
}

const outlineOf = ({ frontmatter, sections }: Page) =>
  JSON.stringify([frontmatter, sections.map(({ id, depth, text, anchors }) => [id, depth, text, anchors])])

/** Each version of a file is parsed once, however often it returns or is renamed. */
export async function* readHistory(
  settings: Settings,
  onProblem?: (problem: Problem) => void,
): AsyncGenerator<Snapshot> {
  const { top, objectDirs, commits, problems } = listChanges(settings)
  for (const problem of problems) onProblem?.(problem)
  await loadParser()
  const versionOf = ({ source: { file }, blob }: Change) => `${blob} ${isMdx(file)} ${isMarkdown(file)}`
  const uses = new Map<string, { left: number; document?: Document | undefined; isRead?: true }>()
  const blobs: string[] = []
  for (const change of commits.flat()) {
    if (!change.blob) continue
    const use = uses.get(versionOf(change)) ?? { left: 0 }
    if (use.left++ === 0) blobs.push(change.blob)
    uses.set(versionOf(change), use)
  }

  const contents = readBlobs(top, blobs, objectDirs)
  let [parsed, skipped] = [0, 0]
  const parse = async ({ file }: ContentFile): Promise<Document | undefined> => {
    const bytes: Buffer | undefined = (await contents.next()).value
    if (++parsed % FILES_A_TURN === 0) await setImmediate()
    try {
      const { allowsLateFrontmatter } = settings.host
      const document =
        bytes &&
        parseDocument(file, (maxBytes) => decodeText(bytes, maxBytes), {
          isPrinted: true,
          allowsLateFrontmatter,
        })
      if (document && !hasErrors(document.problems)) return { ...document, links: [] }
    } catch {
      // It was never built, so it had no URLs.
    }
    skipped++
    return undefined
  }

  const pages = new Map<string, Page>()
  try {
    for (const [index, changes] of commits.entries()) {
      let mayChangeUrls = false
      for (const change of changes) {
        const { source } = change
        const [before, use] = [pages.get(source.file), uses.get(versionOf(change))]
        if (!use) {
          mayChangeUrls = pages.delete(source.file) || mayChangeUrls
          continue
        }
        if (!use.isRead) Object.assign(use, { isRead: true, document: await parse(source) })
        if (--use.left === 0) uses.delete(versionOf(change))
        if (!use.document) continue
        const page = pageOf(source, use.document)
        mayChangeUrls ||= !before || outlineOf(before) !== outlineOf(page)
        pages.set(source.file, page)
      }
      const sorted = [...pages.values()].sort((a, b) => compareText(a.key, b.key))
      yield { pages: sorted, mayChangeUrls, done: index + 1, total: commits.length, skipped }
    }
  } finally {
    await contents.return(undefined)
  }
}
