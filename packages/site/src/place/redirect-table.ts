import { decodeUrlPart } from '@permaslug/core/content'
import { addTo, compareText } from '../lists/collections.ts'
import { encodeAnchor, encodePath, joinAnchor, pathKey, splitAnchor } from '../urls/paths.ts'
import type { Plan } from './plan.ts'

export interface Redirect {
  from: string
  /** A URL of this site, or a full URL on another host. */
  to: string
}

export interface Redirects {
  /** Always one hop. */
  redirects: Redirect[]
  /** `/page#id`, for sections that are now on another page. A section that became a page has no id in `to`. */
  movedAnchors: Redirect[]
}

export const bySource = (a: Redirect, b: Redirect): number => compareText(a.from, b.from)

export function redirectsOf({ owners, ids, moved, external }: Plan): Redirects {
  const redirects = [...owners.redirects.values()].map(({ from, page }) => ({
    from,
    to: owners.pathOf(page),
  }))
  const movedAnchors = moved.map(({ from, page, index }) => ({
    from,
    to: joinAnchor(owners.pathOf(page), ids.get(page)?.headings[index - 1]?.id ?? ''),
  }))
  for (const each of external) (each.from.includes('#') ? movedAnchors : redirects).push(each)
  return { redirects: redirects.sort(bySource), movedAnchors: movedAnchors.sort(bySource) }
}

/** A site's paths and old URLs, for looking up. It is all that redirect files are made from. */
export class RedirectTable implements Redirects {
  readonly routes: readonly { path: string }[]
  readonly redirects: Redirect[]
  readonly movedAnchors: Redirect[]
  /** Where each old path leads, by its `pathKey`. */
  readonly targets: Map<string, string>
  /** For a `pathKey`, the ids that have moved away from it and where to. */
  readonly moved: Map<string, [id: string, to: string][]> = new Map()
  #live: Set<string> | undefined

  constructor({ routes, redirects, movedAnchors }: Redirects & { routes: readonly { path: string }[] }) {
    this.routes = routes
    this.redirects = redirects
    this.movedAnchors = movedAnchors
    this.targets = new Map(redirects.map(({ from, to }) => [pathKey(from), to]))
    for (const { from, to } of movedAnchors) {
      const [path, id] = splitAnchor(from)
      addTo(this.moved, pathKey(path), [id, to])
      // A fragment is looked up decoded, and an id may itself be percent-encoded.
      if (id.includes('%') && decodeUrlPart(id) !== id)
        addTo(this.moved, pathKey(path), [decodeUrlPart(id), to])
    }
  }

  /** The ids that have moved away from a path, each with the encoded URL of its section now. */
  movedFrom(path: string): [id: string, url: string][] {
    return (this.moved.get(pathKey(path)) ?? []).map(([id, to]) => [id, encodeAnchor(to)])
  }

  /** The encoded path that a path redirects to, if it does. */
  redirectFrom(path: string): string | undefined {
    const to = this.targets.get(pathKey(path))
    return to && encodePath(to)
  }

  /** Whether a page is at this path. */
  hasRoute(path: string): boolean {
    this.#live ??= new Set(this.routes.map((route) => pathKey(route.path)))
    return this.#live.has(pathKey(path))
  }
}

/** The redirects for built pages. An old path at which the output has some other file gets none. */
export function finishedTable(plan: Plan): RedirectTable {
  const { redirects, movedAnchors } = redirectsOf(plan)
  const isFree = ({ from }: Redirect) => !plan.otherPaths?.has(pathKey(splitAnchor(from)[0]))
  return new RedirectTable({
    routes: plan.published,
    redirects: redirects.filter(isFree),
    movedAnchors: movedAnchors.filter(isFree),
  })
}
