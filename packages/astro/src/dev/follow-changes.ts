import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { messageOf } from '@permaslug/core/content'
import { isInside, statOf } from '@permaslug/site/host'
import type { LoaderContext } from 'astro/loaders'
import type { Session } from '../session.ts'

type Watcher = NonNullable<LoaderContext['watcher']>

/** We wait this long for more events, since a rename causes two and a Git checkout many. */
const QUIET_MS = 50

/**
 * Updates the session when a file changes. A change to one file can change the id or the links of another, so
 * Astro is then made to load those entries again. `onUpdate` is called after that.
 */
export function followChanges(session: Session, watcher: Watcher, onUpdate: () => void): void {
  const lost = new Set<string>()
  let timer: NodeJS.Timeout | undefined
  let isEmitting = false

  // A loader cannot be told to load one entry, but every loader listens to the watcher.
  const reload = (files: string[]) => {
    isEmitting = true
    try {
      // Astro skips an entry whose text has not changed, unless it was removed first.
      for (const file of files) if (!session.routes.isPageFile(file)) watcher.emit('unlink', file)
      for (const file of files) watcher.emit('change', file)
    } finally {
      isEmitting = false
    }
  }

  // Vite already watches the root. If we add a missing file below it, the watcher can miss all other new files.
  const root = fileURLToPath(session.config.root)
  const watch = () => watcher.add(session.watched.filter((path) => statOf(path) || !isInside(root, path)))

  const sweep = () => {
    const files = [...new Set([...session.entries.findStale(), ...lost])].filter(statOf)
    lost.clear()
    reload(files)
    watch()
    onUpdate()
  }

  const fail = (cause: unknown) => session.reporter.fail(messageOf(cause))

  const sweepSoon = () => {
    clearTimeout(timer)
    timer = setTimeout(() => session.settled().then(sweep).catch(fail), QUIET_MS).unref()
  }

  const onEvent = (event: string, path: string) => {
    const file = resolve(path)
    if (isEmitting) return
    if (event === 'unlink') for (const other of session.entries.remove(file)) lost.add(other)
    if (lost.size === 0 && !session.isAffectedBy(file)) return
    // This does not wait, so that the session is up to date before a loader renders the file.
    session.update(file).then(sweepSoon, fail)
  }

  session.onPredicted = sweepSoon
  watch()
  for (const event of ['add', 'change', 'unlink'] as const) watcher.on(event, (path) => onEvent(event, path))
}
