import { type Dirent, readdirSync, realpathSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import { isInside } from '../../files/names.ts'
import { statOf } from '../../files/stat.ts'
import { compareText } from '../../lists/collections.ts'
import { withoutIndexFile } from '../../urls/paths.ts'

/** A file that a host would serve. */
export interface BuiltFile {
  /** From the output folder, with `/` between the parts. */
  name: string
  absolute: string
  /** It is reached through a symbolic link, so it is a second name for another file in the folder. */
  isLinked: boolean
}

export interface BuiltFolder {
  /** Its real path. */
  dir: string
  /** Sorted by name. */
  files: BuiltFile[]
  /** The names of symbolic links that lead out of the folder or in a loop, and were not followed. */
  unfollowed: string[]
}

export function isHtml(name: string): boolean {
  return /\.html?$/i.test(name)
}

/** The path of a page below `base`: `/a/` for `a/index.html`, and `/a.html` for `a.html`. */
export function pathOfFile(name: string, base: string): string {
  const served = withoutIndexFile(name.normalize('NFC'))
  return `${base}/${served.replace(/[%?#]/g, encodeURIComponent)}`
}

function list(dir: string): Dirent[] {
  try {
    return readdirSync(dir, { withFileTypes: true })
  } catch (cause) {
    throw new PermaslugError('invalid-input', `Cannot list ${dir}: ${messageOf(cause)}. Make it readable.`, {
      cause,
    })
  }
}

/** Every file in a folder. A symbolic link is followed only if it stays in the folder and makes no loop. */
export function listFolder(folder: string): BuiltFolder {
  const dir = realpathSync(resolve(folder))
  const files: BuiltFile[] = []
  const unfollowed: string[] = []

  /** `trail` has the real path of each folder on the way here. */
  const visit = (trail: string[], prefix: string, isLinked: boolean): void => {
    const here = trail.at(-1) as string
    for (const entry of list(here)) {
      const [name, path] = [prefix + entry.name, join(here, entry.name)]
      const isLink = entry.isSymbolicLink()
      const kind = isLink ? statOf(path) : entry
      const absolute = isLink && kind ? realpathSync(path) : path
      if (entry.name === '.git') continue
      if (isLink && (!isInside(dir, absolute) || trail.some((passed) => isInside(absolute, passed))))
        unfollowed.push(name)
      else if (kind?.isFile()) files.push({ name, absolute, isLinked: isLinked || isLink })
      else if (kind?.isDirectory()) visit([...trail, absolute], `${name}/`, isLinked || isLink)
    }
  }
  visit([dir], '', false)
  return { dir, files: files.sort((a, b) => compareText(a.name, b.name)), unfollowed }
}

/** Every file in a build's output. A folder with no HTML in it is an error. */
export function listBuiltFolder(folder: string): BuiltFolder {
  const remedy = 'Build the site, and name the folder that the build writes, such as `public` or `dist`.'
  if (!statOf(folder)?.isDirectory())
    throw new PermaslugError('missing-content', `There is no folder ${folder}. ${remedy}`)
  const listed = listFolder(folder)
  if (!listed.files.some(({ name }) => isHtml(name)))
    throw new PermaslugError('missing-content', `There is no HTML page in ${folder}. ${remedy}`)
  return listed
}
