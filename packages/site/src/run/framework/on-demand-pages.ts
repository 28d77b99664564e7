// The pages that a server renders are not in the output, so they come from the prediction or from the lock.
import { resolve } from 'node:path'
import { statOf } from '../../files/stat.ts'
import type { Lock } from '../../lock/format.ts'
import { livePagesOf } from '../../place/plan-finished.ts'
import type { FinishedPage } from '../../read/outline.ts'
import { pathKey } from '../../urls/paths.ts'
import type { FrameworkPages, Reading } from './read-pages.ts'

export interface OnDemandPage {
  page: FinishedPage
  /** Absolute. */
  file: string | undefined
  /** Its path follows from its file's name, so the command finds it too. */
  isInFolder: boolean
}

export function findOnDemandPages(
  { site, shownOn }: FrameworkPages,
  lock: Lock,
  { project, output, predicted }: Reading,
): OnDemandPage[] {
  if (!predicted) return []
  const absoluteOf = (file: string) => resolve(project.settings.root, file)
  const read = predicted.site.finishedPages.map((page) => ({ page, file: absoluteOf(page.shown) }))
  // A page that was prerendered once, and whose Markdown we do not read, stays as that build saw it.
  const locked = livePagesOf(lock)
    .map((page) => ({ page, file: page.file && absoluteOf(page.file) }))
    .filter(({ file }) => file === undefined || (statOf(file) && !predicted.site.page(file)))

  const takenPaths = new Set(site.pages.map(({ path }) => pathKey(path)))
  const prerendered = new Set([...shownOn.values()].flatMap((shown) => [...shown.keys()]))
  return [...read, ...locked].flatMap(({ page, file }) => {
    const key = pathKey(page.path)
    if (takenPaths.has(key) || prerendered.has(file ?? '') || !output.routes.isOnDemand(key)) return []
    takenPaths.add(key)
    const isInFolder =
      file !== undefined && predicted.site.page(file) !== undefined && !predicted.isPlaced(file)
    return { page: isInFolder ? page : { ...page, built: true }, file, isInFolder }
  })
}
