import { resolve } from 'node:path'
import type { Finding, PageView, SiteView } from '@permaslug/core/content'
import { pathKey } from '@permaslug/site/host'
import type { Session } from '../session.ts'

/** Called for each file that a plugin has worked on. The findings count their lines in `source`. */
export type OnRendered = (file: string, source: string, findings: Finding[]) => void

/** The site as our Markdown plugins see it. It follows the session, and has a page for every file. */
export interface LiveView extends SiteView {
  /** Whether the plugins resolve links. If they do not, that is done in the output. */
  readonly resolvesLinks: boolean
  /** Loaders run side by side, so one may render a file while we still read another's folder. */
  settled(): Promise<unknown>
}

function viewOf(session: Session, file: string): PageView {
  const { predicted, project, routes, isDev } = session
  session.entries.noteRendering(file)
  const resolveLink = (url: string) => predicted?.resolveLink(file, url)
  const page = predicted?.site.page(file)
  // A prerendered page gets its old ids in the output instead.
  if (page && (isDev || routes.isOnDemand(pathKey(page.path)))) return { ...page, resolveLink }
  const locale = page?.locale ?? session.localeOf(file)
  const headings = predicted?.translatedHeadings(file) ?? project.lockedHeadings(file, locale)
  return { locale, headings, movedAnchors: [], resolveLink }
}

export function liveView(session: Session): LiveView {
  return {
    settled: () => session.settled(),
    namingFor: (locale) => session.project.settings.namingFor(locale),
    get headingOptions() {
      return session.project.settings.headings
    },
    get resolvesLinks() {
      return session.isDev || session.routes.hasOnDemand
    },
    page: (file) => viewOf(session, resolve(file)),
  }
}
