import { pathKey, redirectMiddleware } from '@permaslug/site/host'
import type { BaseIntegrationHooks } from 'astro'
import type { Session } from '../session.ts'
import { followChanges } from './follow-changes.ts'

type Server = Parameters<BaseIntegrationHooks['astro:server:setup']>[0]['server']

/** Reports problems, follows changes, and answers for old paths. */
export function serve(session: Session, server: Server): void {
  const redirect = redirectMiddleware(() => session.site)
  server.middlewares.use((request, response, next) => {
    const path = pathKey((request.originalUrl ?? '').replace(/\?.*/s, ''))
    if (session.routes.isFixed(path) || session.routes.isPublic(path)) next()
    else session.settled().then(() => redirect(request, response, next), next)
  })
  followChanges(session, server.watcher, () => session.reporter.report('site', session.problems))
}
