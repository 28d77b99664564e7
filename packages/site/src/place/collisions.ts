import { limitSegment } from '@permaslug/core/content'
import type { Settings } from '../config/settings.ts'
import { groupBy } from '../lists/collections.ts'
import type { Lock, LockedPage } from '../lock/format.ts'
import type { NamedPage } from '../name/named-pages.ts'
import { error, type Problem } from '../problems/problems.ts'
import { isDraft, placeOfKey } from '../read/markdown/page.ts'
import type { LivePage } from '../read/outline.ts'
import { collisionKey, pathKey, routePath } from '../urls/paths.ts'

/** A page's final slug and path. A page that an error left without a route has none. */
export interface Placement {
  slug: string
  path: string
}

type Locked = ReadonlyMap<LivePage, LockedPage>

/** Chooses the page that keeps a contested path: the one that had it, else one that is no draft, else one whose name is that slug. */
function keeperOf(rivals: NamedPage[], locked: Locked): NamedPage {
  const rank = (named: NamedPage) => {
    const before = locked.get(named)
    const holdsPath = before !== undefined && collisionKey(before.path) === named.collisionKey
    return (holdsPath ? 4 : 0) + (isDraft(named.page) ? 0 : 2) + (named.isLiteral ? 1 : 0)
  }
  return rivals.reduce((best, named) => (rank(named) > rank(best) ? named : best))
}

function collision(named: NamedPage, keeper: NamedPage): Problem {
  const route =
    named.path === keeper.path
      ? `the route \`${named.path}\``
      : `one route (\`${keeper.path}\` and \`${named.path}\` are one file on some systems)`
  const remedy = "Rename one, give one a front matter `slug`, or set `onCollision: 'suffix'`."
  return error(
    'route-collision',
    placeOfKey(named.page, 'slug'),
    `\`${keeper.page.file}\` and \`${named.page.file}\` both have ${route}. ${remedy}`,
  )
}

function withSuffix({ page, slug }: NamedPage, number: number, settings: Settings): Placement {
  const { separator } = settings.namingFor(undefined)
  const start = slug.lastIndexOf('/') + 1
  const numbered =
    slug.slice(0, start) + limitSegment((slug.slice(start) || 'index') + separator + number, separator)
  return { slug: numbered, path: routePath(page.folder.base, numbered, settings.trailingSlash) }
}

/** A page keeps its suffix for as long as it wants the same path, even once its rival is gone. */
function pinnedPlacement(
  { page, path }: NamedPage,
  before: LockedPage | undefined,
  settings: Settings,
): Placement | undefined {
  if (before?.wanted === undefined || pathKey(before.wanted) !== pathKey(path)) return undefined
  const { base } = page.folder
  if (!before.path.startsWith(`${base}/`)) return undefined
  const slug = before.path.slice(base.length + 1).replace(/\/$/, '')
  return { slug, path: routePath(base, slug, settings.trailingSlash) }
}

export function placePages(
  pages: readonly NamedPage[],
  lock: Lock,
  locked: Locked,
  settings: Settings,
): { placements: Map<NamedPage, Placement>; problems: Problem[] } {
  const allowsSuffix = settings.options.onCollision === 'suffix'
  const placements = new Map<NamedPage, Placement>()
  const problems: Problem[] = []
  const pinned = new Set<string>()
  for (const named of pages) {
    const { page, fault } = named
    const placement = allowsSuffix ? pinnedPlacement(named, locked.get(named), settings) : undefined
    if (fault) problems.push(error('invalid-slug', placeOfKey(page, 'slug'), fault))
    else if (placement && !pinned.has(collisionKey(placement.path))) {
      placements.set(named, placement)
      pinned.add(collisionKey(placement.path))
    }
  }

  const groups = groupBy(pages, (named) =>
    named.fault || placements.has(named) ? undefined : named.collisionKey,
  )
  let published: Set<string> | undefined
  for (const [key, rivals] of groups) {
    const keeper = pinned.has(key) ? undefined : rivals.length === 1 ? rivals[0] : keeperOf(rivals, locked)
    let number = 0
    for (const named of rivals) {
      if (named === keeper) placements.set(named, named)
      else if (keeper && !allowsSuffix) problems.push(collision(named, keeper))
      else {
        published ??= new Set([
          ...groups.keys(),
          ...lock.pages.flatMap(({ path, was = [] }) => [path, ...was].map(collisionKey)),
        ])
        let placement: Placement
        do placement = withSuffix(named, ++number, settings)
        while (published.has(collisionKey(placement.path)))
        published.add(collisionKey(placement.path))
        placements.set(named, placement)
      }
    }
  }
  return { placements, problems }
}
