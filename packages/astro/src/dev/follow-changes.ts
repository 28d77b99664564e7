import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { messageOf } from '@permaslug/core/content'
import { isInside, statOf } from '@permaslug/site/host'
import type { LoaderContext } from 'astro/loaders'
import type { Session } from '../session.ts'

type Watcher = NonNullable<LoaderContext['watcher']>

/** A rename is two events, and a checkout many. */
const QUIET_MS = 50

/**
 * Keeps the site in step with its files, and has Astro load again the entries that a change to another file
 * has put out of date. `onUpdate` is called once the site is new.
 */
export function followChanges(session: Session, watcher: Watcher, onUpdate: () => void): void {
  const lost = new Set<string>()
  let timer: NodeJS.Timeout | undefined
  let isEmitting = false

  // No loader can be told to load one entry, but all follow the watcher.
  const reload = (files: string[]) => {
    isEmitting = true
    try {
      // An entry that Astro still holds is skipped while its text is the same.
      for (const file of files) if (session.routes.pathOf(file) === undefined) watcher.emit('unlink', file)
      for (const file of files) watcher.emit('change', file)
    } finally {
      isEmitting = false
    }
  }

  // Vite watches the root. Asked for a missing file there, the watcher can go blind to all other new ones.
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
    // At once, so that the site is new before a loader has read the file.
    session.update(file).then(sweepSoon, fail)
  }

  session.onReopen = sweepSoon
  watch()
  for (const event of ['add', 'change', 'unlink'] as const) watcher.on(event, (path) => onEvent(event, path))
}
