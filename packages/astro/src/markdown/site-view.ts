import { basename, dirname, resolve } from 'node:path'
import {
  decodeUrlPart,
  encodeUrlPart,
  type Finding,
  type PageView,
  type ResolvedLink,
  type SiteView,
} from '@permaslug/core/content'
import { encodePath, isMarkdown, projectPath } from '@permaslug/site/host'
import type { Session } from '../session.ts'

/** A relative path, and then the query and the hash. */
const FILE_LINK = /^(?![a-z][a-z\d+.-]*:|[\\/])([^?#]+)(.*)$/is

/** Resolves a link to a Markdown file where one end is outside the site, such as a file in `src/pages`. */
function resolveFileLink({ site, routes }: Session, from: string, url: string): ResolvedLink | undefined {
  const [, written = '', rest = ''] = FILE_LINK.exec(url) ?? []
  const name = decodeUrlPart(written)
  if (!isMarkdown(name) || site.settings.isIgnoredLink(url) || site.settings.isIgnoredLink(name))
    return undefined
  const file = resolve(dirname(from), name)
  const path = routes.pathOf(file)
  if (path !== undefined)
    return { url: encodePath(path === '' || site.settings.trailingSlash ? `${path}/` : path) + rest }
  // A site resolves only its own pages' links, so the target is asked for a link to itself.
  const own = `./${encodeUrlPart(basename(file))}`
  const resolved = site.page(file)?.resolveLink(own + rest)
  const problem = resolved?.problem
  if (!problem) return resolved
  return { ...resolved, problem: { ...problem, message: problem.message.split(own).join(written) } }
}

function localeOf({ site }: Session, file: string): string | undefined {
  const { root, locales } = site.settings
  const folders = projectPath(root, dirname(file)).split('/')
  return locales.get(folders.find((name) => locales.has(name)) ?? '')
}

function viewOf(session: Session, file: string): PageView {
  session.entries.noteRendering(file)
  const page = session.site.page(file)
  if (!page) {
    const resolveLink = (url: string) => resolveFileLink(session, file, url)
    return { locale: localeOf(session, file), headings: [], movedAnchors: [], resolveLink }
  }
  return {
    ...page,
    resolveLink(url) {
      const resolved = page.resolveLink(url)
      return resolved.url !== url || resolved.problem
        ? resolved
        : (resolveFileLink(session, file, url) ?? resolved)
    },
  }
}

/** Told of each file that a plugin has worked on. `source` is the text that the findings count lines in. */
export type OnRendered = (file: string, source: string, findings: Finding[]) => void

/** The site as it is at each moment, with a page for every file that Astro renders. */
export interface LiveView extends SiteView {
  /** Loaders run side by side, so one may render while another's folder is still being read. */
  settled(): Promise<unknown>
}

export function liveView(session: Session): LiveView {
  return {
    settled: () => session.settled(),
    namingFor: (locale) => session.site.namingFor(locale),
    get headingOptions() {
      return session.site.headingOptions
    },
    page: (file) => viewOf(session, resolve(file)),
  }
}
