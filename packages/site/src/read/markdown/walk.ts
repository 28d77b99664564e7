import { type Dirent, readdirSync, realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import type { Folder, Settings } from '../../config/settings.ts'
import { codeOf, isInside, projectPath } from '../../files/names.ts'
import { statOf } from '../../files/stat.ts'
import { compareText } from '../../lists/collections.ts'
import { error, type Problem } from '../../problems/problems.ts'

export interface ContentFile {
  absolute: string
  /** From the project root, as the disk spells it. */
  file: string
  /** The same in NFC, which is how files are compared and locked. */
  key: string
  /** From its content folder. */
  inFolder: string
  folder: Folder
}

/** A file that is in no content folder, as if it were alone in one. */
export function contentFileAt(absolute: string, root: string, locale?: string): ContentFile {
  const [file, dir] = [projectPath(root, absolute), dirname(absolute)]
  const folder = { dir, name: projectPath(root, dir), base: '', locale }
  return { absolute, file, key: file.normalize('NFC'), inFolder: basename(absolute), folder }
}

export function isAlwaysSkipped(name: string): boolean {
  return name.startsWith('.') || name === 'node_modules'
}

/** Whether a file is in a content folder, and the options keep it from being a page. */
export function isLeftOutOfContent(absolute: string, settings: Settings): boolean {
  const index = settings.folders.findLastIndex(({ dir }) => isInside(dir, absolute))
  const folder = settings.folders[index]
  if (!folder) return false
  const names = projectPath(folder.dir, absolute).split('/')
  return (
    names.some((name, i) => isAlwaysSkipped(name) || settings.isExcluded(names.slice(0, i + 1).join('/'))) ||
    !settings.isIncluded(names.join('/')) ||
    settings.host.includes?.(absolute, index) === false
  )
}

function walkFolder(folder: Folder, settings: Settings, files: ContentFile[], problems: Problem[]): void {
  const fromRoot = (inFolder: string) => [folder.name, inFolder].filter(Boolean).join('/')
  const index = settings.folders.indexOf(folder)
  const isPage = (path: string) =>
    settings.isIncluded(path) && (settings.host.includes?.(join(folder.dir, path), index) ?? true)
  const list = (dir: string, inFolder: string): Dirent[] => {
    try {
      return readdirSync(dir, { withFileTypes: true })
    } catch (cause) {
      const message = `Cannot list this folder: ${messageOf(cause)}. Make it readable, or exclude it.`
      if (codeOf(cause) !== 'ENOENT')
        problems.push(error('unreadable-file', { file: fromRoot(inFolder) }, message))
      return []
    }
  }

  /** `trail` has the real path of each folder on the way here. A link to one of them, or above, is a loop. */
  const visit = (dir: string, prefix: string, trail: string[]): void => {
    for (const entry of list(dir, prefix.slice(0, -1))) {
      const inFolder = prefix + entry.name
      if (isAlwaysSkipped(entry.name) || settings.isExcluded(inFolder)) continue
      const absolute = join(dir, entry.name)
      const isLink = entry.isSymbolicLink()
      const kind = isLink ? statOf(absolute) : entry
      if (kind?.isDirectory()) {
        const real = isLink ? realpathSync(absolute) : join(trail.at(-1) as string, entry.name)
        const isOwnFolder = settings.folders.some((other) => other.dir === absolute)
        if (!isOwnFolder && !trail.some((passed) => isInside(real, passed)))
          visit(absolute, `${inFolder}/`, [...trail, real])
      } else if (isPage(inFolder)) {
        const file = fromRoot(inFolder)
        if (kind?.isFile()) files.push({ absolute, file, key: file.normalize('NFC'), inFolder, folder })
        else if (!kind)
          problems.push(
            error('unreadable-file', { file }, 'This symbolic link leads to no file. Mend or remove it.'),
          )
      }
    }
  }
  visit(folder.dir, '', [realpathSync(folder.dir)])
}

/** The content files, in an order that does not depend on the file system. */
export function findContent(settings: Settings): { files: ContentFile[]; problems: Problem[] } {
  const files: ContentFile[] = []
  const problems: Problem[] = []
  for (const folder of settings.folders) {
    if (!statOf(folder.dir)?.isDirectory()) {
      const message = `There is no content folder \`${folder.name}\` in ${settings.root}. Create it, or set the option \`content\`.`
      throw new PermaslugError('missing-content', message)
    }
    walkFolder(folder, settings, files, problems)
  }
  for (const { file, path, locale } of settings.host.placedFiles ?? []) {
    // The name may come from the lock, which has it in NFC whatever the disk has.
    const name = [file, file.normalize('NFD')].find(statOf)
    const source = name && contentFileAt(name, settings.root, locale)
    if (source) files.push({ ...source, folder: { ...source.folder, permalink: () => path } })
  }
  files.sort((a, b) => compareText(a.key, b.key) || compareText(a.file, b.file))
  return { files, problems }
}
