import type { Frontmatter, Heading } from '@permaslug/core/content'
import { compareText } from './collections.ts'
import type { Settings } from './config/settings.ts'
import { isDraft } from './pages/page.ts'
import { collisionKey, joinAnchor, splitAnchor } from './routes/paths.ts'
import type { Plan } from './routes/plan.ts'
import { withCopies } from './routes/translations.ts'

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

export interface Redirect {
  from: string
  to: string
}

/** Paths and ids are not percent-encoded. */
export interface Manifest {
  version: 1
  /** Sorted by path. */
  routes: Route[]
  /** Always one hop. */
  redirects: Redirect[]
  /** `/page#id`, for sections that are now on another page. A section that became a page has no id in `to`. */
  movedAnchors: Redirect[]
}

const bySource = (a: Redirect, b: Redirect) => compareText(a.from, b.from)

export function manifestOf({ wishes, placements, ids, owners, moved }: Plan, settings: Settings): Manifest {
  const routes: Route[] = []
  const drafts = new Set<string>()
  for (const wish of wishes) {
    const placement = placements.get(wish)
    if (!placement) continue
    const { page, locale, order, date } = wish
    const route = { path: placement.path, slug: placement.slug, file: page.file } as Route
    if (page.title !== undefined) route.title = page.title
    if (locale !== undefined) route.locale = locale
    if (order !== undefined) route.order = order
    if (date !== undefined) route.date = date
    route.frontmatter = page.frontmatter
    route.headings = ids.get(wish)?.headings ?? []
    routes.push(route)
    if (isDraft(page)) drafts.add(collisionKey(route.path))
  }
  const redirects = [...owners.redirects.values()]
    .filter(({ from }) => drafts.size === 0 || !drafts.has(collisionKey(from)))
    .map(({ from, wish }) => ({ from, to: owners.pathOf(wish) }))
  const movedAnchors = moved
    .filter(({ from }) => drafts.size === 0 || !drafts.has(collisionKey(splitAnchor(from)[0])))
    .map(({ from, wish, index }) => ({
      from,
      to: joinAnchor(owners.pathOf(wish), ids.get(wish)?.headings[index - 1]?.id ?? ''),
    }))
  return {
    version: 1,
    routes: routes.sort((a, b) => compareText(a.path, b.path)),
    redirects: withCopies(redirects, routes, settings).sort(bySource),
    movedAnchors: movedAnchors.sort(bySource),
  }
}
