import { dirname, resolve } from 'node:path'
import type { Finding, PageView, SiteView } from '@permaslug/core/content'
import { lockedHeadings, projectPath } from '@permaslug/site/host'
import type { Marks } from '../marks.ts'
import type { Session } from '../session.ts'

/** Told of each file that a plugin has worked on. `source` is the text that the findings count lines in. */
export type OnRendered = (file: string, source: string, findings: Finding[]) => void

/** The site as it is at each moment, with a page for every file that Astro renders. */
export interface LiveView extends SiteView {
  /** Whether links are resolved as they are rendered. If not, that is done in the output. */
  readonly resolvesLinks: boolean
  /** The comments to put around a file's HTML, in a build. */
  marksAround?: ((file: string) => [start: string, end: string]) | undefined
  /** Loaders run side by side, so one may render while another's folder is still being read. */
  settled(): Promise<unknown>
}

function localeOf(session: Session, file: string): string | undefined {
  const { root, locales } = session.settings
  const folders = projectPath(root, dirname(file)).split('/')
  return (
    session.collections.nameOf(file)?.locale ?? locales.get(folders.find((name) => locales.has(name)) ?? '')
  )
}

function viewOf(session: Session, file: string): PageView {
  session.entries.noteRendering(file)
  const resolveLink = (url: string) => session.resolveLink(file, url)
  const page = session.site?.page(file)
  if (page) return { ...page, resolveLink }
  const locale = localeOf(session, file)
  const headings = lockedHeadings(file, locale, session)
  return { locale, headings, movedAnchors: [], resolveLink }
}

export function liveView(session: Session, marks: Marks | undefined): LiveView {
  return {
    settled: () => session.settled(),
    namingFor: (locale) => session.settings.namingFor(locale),
    get headingOptions() {
      return session.settings.headings
    },
    get resolvesLinks() {
      return session.readsAhead
    },
    marksAround: marks && ((file) => marks.around(resolve(file))),
    page: (file) => viewOf(session, resolve(file)),
  }
}
