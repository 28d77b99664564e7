import type { Frontmatter, Heading } from '@permaslug/core/content'
import type { Settings } from '../config/settings.ts'
import { compareText } from '../lists/collections.ts'
import { isDraft } from '../read/markdown/page.ts'
import { pathKey, servedKey, splitAnchor } from '../urls/paths.ts'
import { redirectsOfBuilt } from './built-pages.ts'
import type { ContentPlan } from './plan-content.ts'
import { bySource, type Redirect, type Redirects, redirectsOf } from './redirect-table.ts'
import { withCopies } from './untranslated-copies.ts'

export interface Route {
  /** `/blog/hello` */
  path: string
  /** The path below the base: `hello`. */
  slug: string
  /** From the project root, with `/` between the parts: `content/Hello.md`. */
  file: string
  /** From the front matter, or else the first top-level heading. */
  title?: string
  locale?: string
  order?: number
  date?: string
  frontmatter: Frontmatter
  headings: Heading[]
}

/** Paths and ids are not percent-encoded. */
export interface Manifest extends Redirects {
  version: 1
  /** Sorted by path. */
  routes: Route[]
}

export function manifestOf(plan: ContentPlan, settings: Settings): Manifest {
  const { pages, placements, ids } = plan
  const routes: Route[] = []
  const drafts = new Set<string>()
  for (const named of pages) {
    const placement = placements.get(named)
    if (!placement) continue
    const { page, locale, order, date } = named
    const route = { path: placement.path, slug: placement.slug, file: page.file } as Route
    if (page.title !== undefined) route.title = page.title
    if (locale !== undefined) route.locale = locale
    if (order !== undefined) route.order = order
    if (date !== undefined) route.date = date
    route.frontmatter = page.frontmatter
    route.headings = ids.get(named)?.headings ?? []
    routes.push(route)
    if (isDraft(page)) drafts.add(servedKey(route.path))
  }
  const { redirects, movedAnchors } = redirectsOf(plan)
  const ofBuilt = redirectsOfBuilt(plan, settings.root)
  const isUnused = ({ from }: Redirect) => plan.owners.ownerOf(from) === undefined
  for (const each of ofBuilt.redirects.filter(isUnused)) redirects.push(each)
  for (const each of ofBuilt.movedAnchors) movedAnchors.push(each)
  const { hasOwnPage } = settings.host
  // A framework may route our pages too, and those keep their moved sections.
  const ours = new Set(hasOwnPage && routes.map(({ path }) => pathKey(path)))
  // We do not render a page that only a build finds, so we must not answer for its path.
  const built = new Set(plan.builtPages?.flatMap(({ path, removed }) => (removed ? [] : pathKey(path))))
  const isTaken = (path: string) =>
    built.has(pathKey(path)) ||
    (drafts.size > 0 && drafts.has(servedKey(path))) ||
    (hasOwnPage?.(pathKey(path)) && !ours.has(pathKey(path)))
  const isFree = ({ from }: Redirect) => !isTaken(splitAnchor(from)[0])
  return {
    version: 1,
    routes: routes.sort((a, b) => compareText(a.path, b.path)),
    redirects: withCopies(redirects.filter(isFree), routes, settings).sort(bySource),
    movedAnchors: movedAnchors.filter(isFree),
  }
}
