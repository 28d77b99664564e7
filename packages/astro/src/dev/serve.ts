import { resolve } from 'node:path'
import type { Problem } from '@permaslug/site'
import { redirectMiddleware } from '@permaslug/site/host'
import type { BaseIntegrationHooks } from 'astro'
import type { Session } from '../session.ts'
import { followChanges } from './follow-changes.ts'

type Server = Parameters<BaseIntegrationHooks['astro:server:setup']>[0]['server']

function problemsOf({ predicted, collections, project }: Session): Problem[] {
  const isUnread = ({ file }: Problem) => !predicted?.site.page(resolve(project.settings.root, file))
  return [...(predicted?.problems ?? []), ...collections.problems.filter(isUnread)]
}

/** Answers for old paths, follows changes, and reports problems. */
export function serve(session: Session, server: Server): void {
  const redirect = redirectMiddleware(() => session.predicted?.site)
  server.middlewares.use((request, response, next) => {
    session.settled().then(() => redirect(request, response, next), next)
  })
  followChanges(session, server.watcher, () => session.reporter.report('site', problemsOf(session)))
}
