import { isLinkProblem, pathKey, redirectMiddleware } from '@permaslug/site/host'
import type { BaseIntegrationHooks } from 'astro'
import { hasOtherLoaders, spoilCache } from '../markdown/cache-key.ts'
import type { Session } from '../session.ts'
import { followChanges } from './follow-changes.ts'

type Server = Parameters<BaseIntegrationHooks['astro:server:setup']>[0]['server']

/** Reports problems, follows changes, and answers for old paths. */
export async function serve(session: Session, server: Server): Promise<void> {
  const report = () => session.reporter.report('site', session.problems)
  const redirect = redirectMiddleware(() => session.site)
  server.middlewares.use((request, response, next) => {
    const path = pathKey((request.originalUrl ?? '').replace(/\?.*/s, ''))
    if (session.routes.isFixed(path) || session.routes.isPublic(path)) next()
    else redirect(request, response, next)
  })
  followChanges(session, server.watcher, (reloaded) => {
    // What is cached now no longer fits the key, which is the same again if the edit is undone.
    if (reloaded.length > 0 && hasOtherLoaders(session)) spoilCache(session)
    report()
  })
  // Astro's other routes were not known when the links were first checked.
  if (session.problems.some(isLinkProblem)) await session.update()
  report()
}
