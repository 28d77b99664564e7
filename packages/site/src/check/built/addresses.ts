import { detach } from '../../files/detach.ts'
import { remember } from '../../lists/collections.ts'
import { OWN_ORIGIN } from '../../urls/paths.ts'

/** Links that lead off the site whatever page they are on, or that a script handles. */
const OTHER_SCHEME = /^(?!https?:)[a-z][a-z\d+.-]*:/i
/** Such a link means the same on every page, as one from the root does. */
const STARTS_WITH_HOST = /^https?:\/\//

/** Where on the site a link leads. Its parts are percent-encoded, as a browser sends them. */
export interface Address {
  path: string
  /** With its `?`, or `''`. */
  query: string
  /** Without its `#`, and without a text fragment. */
  fragment: string
  /** The link names the site's origin. */
  isAbsolute: boolean
}

/** `elsewhere` is on another site, and `invalid` is no URL at all. */
export type Destination = Address | 'elsewhere' | 'invalid'

export const withoutDirective = (fragment: string): string => fragment.split(':~:', 1)[0] as string

/** Resolves links as a browser does. Equal links give the same object, as menus repeat theirs on every page. */
export class Addresses {
  readonly #hosts: Set<string>
  /** By the folder that they start from. */
  readonly #byLink = new Map<string, Map<string, Destination>>()
  readonly #byUrl = new Map<string, Address>()

  constructor(origin: string | undefined) {
    this.#hosts = new Set([OWN_ORIGIN, origin ?? OWN_ORIGIN].map((url) => new URL(url).host))
  }

  /** `from` is a path or a whole URL. */
  resolve(link: string, from: string): Destination {
    if (OTHER_SCHEME.test(link)) return 'elsewhere'
    let url: URL
    try {
      url = new URL(link, from.startsWith('/') ? OWN_ORIGIN + from : from)
    } catch {
      return 'invalid'
    }
    if (!this.#hosts.has(url.host) || !url.protocol.startsWith('http')) return 'elsewhere'
    return remember(this.#byUrl, url.href, () => ({
      path: url.pathname,
      query: url.search,
      fragment: withoutDirective(url.hash.slice(1)),
      isAbsolute: url.origin !== OWN_ORIGIN,
    }))
  }

  /** What the links of a page start from: its path, or its `<base>`. */
  baseOf(path: string, base: string | undefined): string {
    const url =
      base !== undefined && URL.canParse(base, OWN_ORIGIN + path)
        ? new URL(base, OWN_ORIGIN + path)
        : undefined
    if (!url || /^(?:data|javascript):/.test(url.protocol)) return path
    return url.origin === OWN_ORIGIN ? url.pathname + url.search : url.href
  }

  /** As `resolve`, for the many links of one page. */
  resolverFrom(from: string): (link: string) => Destination {
    if (!from.startsWith('/')) return (link) => this.resolve(link, from)
    const parts = (from.split('?', 1)[0] as string).split('/').slice(0, -1)
    const folders = parts.map((_, up) => `${parts.slice(0, parts.length - up).join('/')}/`)
    const known = folders.map((folder) =>
      remember(this.#byLink, folder, () => new Map<string, Destination>()),
    )
    const top = folders.length - 1
    return (link) => {
      // `../../a/` is the same link from every page at that depth, once its steps up are taken.
      let up = 0
      while (up < top && link.startsWith('../', 3 * up)) up++
      // `#a` and `?a` depend on the page's own name. So may a link that starts with a space, which a browser strips.
      if (link.charCodeAt(0) <= 0x20 || link[0] === '#' || link[0] === '?') return this.resolve(link, from)
      const cache = known[link[0] === '/' || STARTS_WITH_HOST.test(link) ? top : up] as Map<
        string,
        Destination
      >
      const key = up === 0 ? link : link.slice(3 * up - 2)
      let destination = cache.get(key)
      if (destination === undefined) {
        destination = this.resolve(link, from)
        cache.set(detach(key), destination)
      }
      return destination
    }
  }
}
