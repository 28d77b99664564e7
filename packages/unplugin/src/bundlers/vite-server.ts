import { setTimeout } from 'node:timers/promises'
import { messageOf } from '@permaslug/core/content'
import type { Host } from '@permaslug/site/host'
import type { DevEnvironment, ViteDevServer } from 'vite'
import type { Context } from '../context.ts'
import { devMiddleware } from '../dev-middleware.ts'
import type { LiveSite } from '../live-site.ts'
import { standIn } from '../module/stand-ins.ts'
import { RESOLVED_ID, withSlashes } from './rollup-hooks.ts'

/** What a URL cannot carry as it is. */
export const NOT_IN_URLS: RegExp = /[^ -~\x80-\uffff]|[#%?\\\u2028\u2029]/g

/** A rename is two events and a checkout hundreds, and the watcher drops a second write that follows closely. */
const QUIET_MS = 60

async function reload(server: ViteDevServer, files: string[], hasNewRoutes: boolean): Promise<void> {
  // Vite 5 has no environments, and its server does the same work.
  const environments: DevEnvironment[] = Object.values(server.environments ?? { server })
  for (const environment of environments) {
    const graph = environment.moduleGraph
    const modules = files.flatMap((file) => [...(graph.getModulesByFile(withSlashes(file)) ?? [])])
    const routes = hasNewRoutes && graph.getModuleById(RESOLVED_ID)
    if (routes) modules.push(routes)
    for (const module of modules) graph.invalidateModule(module)
    for (const module of modules) await environment.reloadModule(module)
  }
}

/** Keeps a dev server in step with the content. It gives a way to wait for the changes seen so far. */
export async function followContent(
  server: ViteDevServer,
  context: Context,
  live: LiveSite,
  host: Host,
): Promise<() => Promise<void>> {
  const { logger } = server.config
  const hot = server.environments?.client.hot ?? server.ws
  let shown = { routes: '', failure: '', warnings: new Set<string>() }

  async function update(changed?: string[]): Promise<void> {
    await context.refresh(host, changed)
    const { dirs, files } = context.project.watched
    // Vite watches its root by itself.
    server.watcher.add(
      [...dirs, ...files].filter((path) => !withSlashes(path).startsWith(`${server.config.root}/`)),
    )
    const before = shown
    const failure = context.failure?.message ?? ''
    shown = { routes: failure || context.moduleCode(String), failure, warnings: new Set(context.warnings) }

    for (const warning of shown.warnings) if (!before.warnings.has(warning)) logger.warn(warning)
    if (failure && failure !== before.failure) logger.error(failure)
    const standIns = (changed ?? [])
      .map((file) => standIn(context.site, file, NOT_IN_URLS))
      .filter((id) => !changed?.includes(id))
    await reload(server, [...standIns, ...live.takeOutdated()], shown.routes !== before.routes)
    if (failure) hot.send({ type: 'error', err: { message: failure, stack: '', plugin: 'permaslug' } })
    // Vite sends no update for a module that has never loaded.
    else if (before.failure) hot.send({ type: 'full-reload' })
  }

  await update()
  const changed = new Set<string>()
  let pending = Promise.resolve()
  server.watcher.on('all', (_, file) => {
    if (!context.project.isAffectedBy(file)) return
    if (changed.size === 0) {
      pending = pending
        .then(() => setTimeout(QUIET_MS))
        .then(() => {
          const batch = [...changed]
          changed.clear()
          return update(batch)
        })
        .catch((error) => logger.error(messageOf(error)))
    }
    changed.add(file)
  })
  server.middlewares.use(devMiddleware(context))
  return () => pending
}
