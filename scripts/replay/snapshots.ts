// A folder of Markdown as it was every few months, read from Git's objects.
import type { Settings } from '../../packages/site/src/config/settings.ts'
import { decodeText } from '../../packages/site/src/files/read-text.ts'
import { compareText } from '../../packages/site/src/lists/collections.ts'
import { hasErrors } from '../../packages/site/src/problems/problems.ts'
import { git, readBlobs } from '../../packages/site/src/read/git/git.ts'
import { type Page, pageOf, parseDocument } from '../../packages/site/src/read/markdown/page.ts'
import { loadParser } from '../../packages/site/src/read/markdown/satteri.ts'
import { isAlwaysSkipped } from '../../packages/site/src/read/markdown/walk.ts'

export interface Period {
  /** The first and the last day, as `2024-01-31`. */
  since?: string | undefined
  until?: string | undefined
  /** Months between two snapshots. */
  months: number
}

export interface Snapshot {
  date: string
  /** Sorted by file. A page that did not change is the same object as in the snapshot before. */
  pages: SourcePage[]
}

export type SourcePage = Page & { source: string }

/** The last commit of every few months on the first-parent line, oldest first. */
function listCommits(repository: string, folder: string, { since = '', until = '9999', months }: Period) {
  const log = git(repository, ['log', '--first-parent', '--reverse', '--format=%H %cs', '--', folder])
  const byPeriod = new Map<number, { id: string; date: string }>()
  for (const [, id = '', date = ''] of log.toString().matchAll(/^(\w+) (.+)$/gm)) {
    const month = Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1
    if (date >= since && date <= until) byPeriod.set(Math.floor(month / months), { id, date })
  }
  return [...byPeriod].sort(([a], [b]) => a - b).map(([, commit]) => commit)
}

function listFiles(repository: string, commit: string, folder: string, settings: Settings) {
  const tree = git(repository, ['ls-tree', '-r', '-z', commit, '--', folder]).toString()
  const isSkipped = (name: string, index: number, names: string[]) =>
    isAlwaysSkipped(name) || settings.isExcluded(names.slice(0, index + 1).join('/'))
  return [...tree.matchAll(/100\d+ blob (\w+)\t([^\0]+)/g)]
    .map(([, blob = '', file = '']) => ({ blob, file: file.slice(folder === '.' ? 0 : folder.length + 1) }))
    .filter(({ file }) => settings.isIncluded(file) && !file.split('/').some(isSkipped))
}

/** A file that cannot be read was never built, so it had no URLs. */
function readPage(file: string, bytes: Buffer | undefined, settings: Settings): SourcePage | undefined {
  const [folder] = settings.folders
  if (!bytes || !folder) return undefined
  try {
    const source = decodeText(bytes, Infinity)
    const document = parseDocument(file, () => source, { isPrinted: true })
    const place = { absolute: file, file, key: file.normalize('NFC'), inFolder: file, folder }
    return hasErrors(document.problems) ? undefined : { ...pageOf(place, { ...document, links: [] }), source }
  } catch {
    return undefined
  }
}

export async function readSnapshots(
  repository: string,
  folder: string,
  period: Period,
  settings: Settings,
): Promise<Snapshot[]> {
  await loadParser()
  const versions = new Map<string, SourcePage | undefined>()
  const snapshots: Snapshot[] = []
  for (const { id, date } of listCommits(repository, folder, period)) {
    const files = listFiles(repository, id, folder, settings)
    const unread = files.filter(({ blob, file }) => !versions.has(blob + file))
    const blobs = readBlobs(
      repository,
      unread.map(({ blob }) => blob),
    )
    for (const { blob, file } of unread)
      versions.set(blob + file, readPage(file, (await blobs.next()).value, settings))
    await blobs.return(undefined)
    const pages = files.flatMap(({ blob, file }) => versions.get(blob + file) ?? [])
    if (pages.length > 0) snapshots.push({ date, pages: pages.sort((a, b) => compareText(a.key, b.key)) })
  }
  return snapshots
}
