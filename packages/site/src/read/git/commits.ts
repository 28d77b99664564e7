// The files that each commit changed, in the repository and in its submodules.
import { realpathSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { statOf } from '../../files/stat.ts'
import { git, tryGit } from './git.ts'

export interface FileChange {
  /** From the top of the repository. */
  path: string
  /** Absent if the file was deleted. */
  blob: string | undefined
}

export interface Commits {
  /** The repository's folder. */
  top: string
  /** Where the submodules keep their objects. */
  objectDirs: string[]
  /** Oldest first. */
  commits: FileChange[][]
  /** The submodules whose past could not be read, from the top of the repository. */
  unread: Set<string>
}

const CHANGE = /:(\d+) (\d+) (\w+) (\w+) \w+\0([^\0]*)\0/g
const SUBMODULE = '160000'
const RAW = ['--raw', '-z', '--no-renames', '--no-abbrev', '--ignore-submodules=none']
/** The user's own settings must not change what the log shows. */
const SETTINGS = ['-c', 'log.diffMerges=first-parent', '-c', 'log.follow=false']
const LOG =
  '--first-parent -m --root --reverse --no-relative --no-show-signature --no-color --format=%x00%x00'

const topOf = (dir: string) => realpathSync(git(dir, ['rev-parse', '--show-toplevel']).toString().trim())

/** The commits on the first-parent line that touch these folders. What stood only on a branch was never published. */
export function listCommits(dirs: readonly string[], root: string): Commits {
  const top = topOf(dirs[0] ?? root)
  if (git(top, ['rev-parse', '--is-shallow-repository']).toString().startsWith('true')) {
    const message =
      'This is a shallow clone, which lacks the history. Run `git fetch --unshallow`, or in GitHub Actions give the checkout `fetch-depth: 0`.'
    throw new PermaslugError('git-failed', message)
  }
  const objectDirs = new Set<string>()
  const unread = new Set<string>()

  /** A submodule's change is one line that names two of its commits. This lists the files that differ between them. */
  const changesInSubmodule = (path: string, before: string | undefined, after: string | undefined) => {
    const dir = join(top, path)
    const emptyTree = () => git(dir, ['hash-object', '-t', 'tree', '--stdin']).toString().trim()
    const diff =
      statOf(join(dir, '.git')) &&
      tryGit(dir, ['diff-tree', '-r', ...RAW, before ?? emptyTree(), after ?? emptyTree()])
    if (!diff || 'fault' in diff) {
      unread.add(path)
      return []
    }
    objectDirs.add(resolve(dir, git(dir, ['rev-parse', '--git-path', 'objects']).toString().trim()))
    return changesIn(diff.output.toString(), `${path}/`)
  }
  const changesIn = (raw: string, prefix: string): FileChange[] =>
    [...raw.matchAll(CHANGE)].flatMap(([, oldMode, mode = '', oldId, id, name]) => {
      const path = prefix + name
      const [before, after] = [oldMode === SUBMODULE ? oldId : undefined, mode === SUBMODULE ? id : undefined]
      // Of the other modes, only 100644 and 100755 are files.
      return before || after
        ? changesInSubmodule(path, before, after)
        : { path, blob: mode.startsWith('100') ? id : undefined }
    })

  // The log knows a folder inside a submodule only by the submodule's own path.
  const paths = dirs.map((dir) => (topOf(dir) === top ? dir : topOf(dir)))
  const log = git(top, [...SETTINGS, 'log', ...LOG.split(' '), ...RAW, '--', ...paths]).toString()
  const commits = log.split(/\0\0\0\n/).map((commit) => changesIn(`${commit}\0`, ''))
  return { top, objectDirs: [...objectDirs], commits, unread }
}
