// The pages that a server renders are not in the output, so they come from the prediction or from the lock.
import { resolve } from 'node:path'
import { statOf } from '../../files/stat.ts'
import type { Lock } from '../../lock/format.ts'
import { livePagesOf } from '../../place/plan-finished.ts'
import type { BuiltSite } from '../../read/html/built-site.ts'
import type { FinishedPage } from '../../read/outline.ts'
import { pathKey } from '../../urls/paths.ts'
import type { Reading } from './read-pages.ts'

/** Each page comes with its absolute file, if it has one. It is marked `built` unless its path follows from the file's name. */
export function findOnDemandPages(
  { pages }: BuiltSite,
  lock: Lock,
  { project, output, predicted }: Reading,
): Map<FinishedPage, string | undefined> {
  const found = new Map<FinishedPage, string | undefined>()
  if (!predicted) return found
  const absoluteOf = (file: string) => resolve(project.settings.root, file)
  const read = predicted.site.finishedPages.map((page) => ({ page, file: absoluteOf(page.shown) }))
  // A page that was prerendered once, and whose Markdown we do not read, stays as that build saw it.
  const locked = livePagesOf(lock)
    .map((page) => ({ page, file: page.file && absoluteOf(page.file) }))
    .filter(({ file }) => file === undefined || (statOf(file) && !predicted.site.page(file)))

  const takenPaths = new Set(pages.map(({ path }) => pathKey(path)))
  const takenFiles = new Set(pages.flatMap(({ file }) => file ?? []))
  for (const { page, file } of [...read, ...locked]) {
    const key = pathKey(page.path)
    if (takenPaths.has(key) || takenFiles.has(page.file ?? '') || !output.routes.isOnDemand(key)) continue
    takenPaths.add(key)
    const isInFolder = file && predicted.site.page(file) && !predicted.isPlaced(file)
    found.set(isInFolder ? page : { ...page, built: true }, file)
  }
  return found
}
