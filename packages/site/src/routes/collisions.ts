import { limitSegment } from '@permaslug/core/content'
import { groupBy } from '../collections.ts'
import type { Settings } from '../config/settings.ts'
import type { Lock, LockedPage } from '../lock/format.ts'
import { isDraft, placeOfKey } from '../pages/page.ts'
import { error, type Problem } from '../problems.ts'
import { collisionKey, pathKey, routePath } from './paths.ts'
import type { Wish } from './wishes.ts'

/** Where a page is. One that an error left without a route has no placement. */
export interface Placement {
  slug: string
  path: string
}

type Locked = ReadonlyMap<Wish, LockedPage>

/** The locked page, else the published one, else the file already named so, else the first. */
function keeperOf(rivals: Wish[], locked: Locked): Wish {
  const rank = (wish: Wish) => {
    const before = locked.get(wish)
    const holdsPath = before !== undefined && collisionKey(before.path) === wish.collisionKey
    return (holdsPath ? 4 : 0) + (isDraft(wish.page) ? 0 : 2) + (wish.isLiteral ? 1 : 0)
  }
  return rivals.reduce((best, wish) => (rank(wish) > rank(best) ? wish : best))
}

function collision(wish: Wish, keeper: Wish): Problem {
  const route =
    wish.path === keeper.path
      ? `the route \`${wish.path}\``
      : `one route (\`${keeper.path}\` and \`${wish.path}\` are one file on some systems)`
  const remedy = "Rename one, give one a front matter `slug`, or set `onCollision: 'suffix'`."
  return error(
    'route-collision',
    placeOfKey(wish.page, 'slug'),
    `\`${keeper.page.file}\` and \`${wish.page.file}\` both have ${route}. ${remedy}`,
  )
}

function withSuffix({ page, slug }: Wish, number: number, settings: Settings): Placement {
  const { separator } = settings.namingFor(undefined)
  const start = slug.lastIndexOf('/') + 1
  const numbered =
    slug.slice(0, start) + limitSegment((slug.slice(start) || 'index') + separator + number, separator)
  return { slug: numbered, path: routePath(page.folder.base, numbered, settings.trailingSlash) }
}

/** A page keeps its suffix for as long as it wants the same path, even once its rival is gone. */
function pinnedPlacement(
  { page, path }: Wish,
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
  wishes: readonly Wish[],
  lock: Lock,
  locked: Locked,
  settings: Settings,
): { placements: Map<Wish, Placement>; problems: Problem[] } {
  const allowsSuffix = settings.options.onCollision === 'suffix'
  const placements = new Map<Wish, Placement>()
  const problems: Problem[] = []
  const pinned = new Set<string>()
  for (const wish of wishes) {
    const { page, fault } = wish
    const placement = allowsSuffix ? pinnedPlacement(wish, locked.get(wish), settings) : undefined
    if (fault) problems.push(error('invalid-slug', placeOfKey(page, 'slug'), fault))
    else if (placement && !pinned.has(collisionKey(placement.path))) {
      placements.set(wish, placement)
      pinned.add(collisionKey(placement.path))
    }
  }

  const groups = groupBy(wishes, (wish) =>
    wish.fault || placements.has(wish) ? undefined : wish.collisionKey,
  )
  let published: Set<string> | undefined
  for (const [key, rivals] of groups) {
    const keeper = pinned.has(key) ? undefined : rivals.length === 1 ? rivals[0] : keeperOf(rivals, locked)
    let number = 0
    for (const wish of rivals) {
      if (wish === keeper) placements.set(wish, wish)
      else if (keeper && !allowsSuffix) problems.push(collision(wish, keeper))
      else {
        published ??= new Set([
          ...groups.keys(),
          ...lock.pages.flatMap(({ path, was = [] }) => [path, ...was].map(collisionKey)),
        ])
        let placement: Placement
        do placement = withSuffix(wish, ++number, settings)
        while (published.has(collisionKey(placement.path)))
        published.add(collisionKey(placement.path))
        placements.set(wish, placement)
      }
    }
  }
  return { placements, problems }
}
