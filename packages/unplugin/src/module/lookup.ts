import type { Redirect, Route } from '@permaslug/site'

type Page = Pick<Route, 'path' | 'headings'>
type Convert = (text: string) => string

/** Makes the module's `resolve`. Its source text is what browsers run, so it can use nothing from outside. */
export function createLookup(
  site: { routes: Page[]; redirects: Redirect[]; movedAnchors: Redirect[] },
  decode: Convert,
  encode: Convert,
): (url: string | URL | Location) => object | undefined {
  const keyOf = (path: string) => decode(path.replace(/\/$/, ''))
  const split = (url: string) => {
    const [path = '', ...id] = url.split('#')
    return [keyOf(path), id.join('#')] as const
  }
  const pages = new Map(site.routes.map((route) => [keyOf(route.path), route]))
  const redirects = new Map(site.redirects.map(({ from, to }) => [keyOf(from), keyOf(to)]))
  const moved = new Map(
    site.movedAnchors
      .filter(({ to }) => to.startsWith('/'))
      .map(({ from, to }) => [split(from).join('#'), split(to)]),
  )

  const follow = (path: string, id: string) => {
    const target = redirects.get(path) ?? path
    const [key, anchor] = moved.get(`${path}#${id}`) ?? moved.get(`${target}#${id}`) ?? [target, id]
    const route = pages.get(key)
    return route && { route, key, anchor }
  }

  return (url) => {
    const [, written = '', query = '', hash = ''] =
      /^(?:[a-z][a-z\d+.-]*:\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?#?(.*)$/is.exec(String(url)) ?? []
    const [path, id] = [keyOf(written), decode(hash)]
    const found = follow(path, id) ?? follow(path.replace(/(\/index)?\.html?$/, ''), id)
    if (!found) return undefined
    const { route, key } = found
    const anchor = route.headings.find(({ aliases }) => aliases.includes(found.anchor))?.id ?? found.anchor
    return {
      ...route,
      anchor,
      url: encode(decode(route.path)) + query + (anchor && `#${anchor === id ? hash : encode(anchor)}`),
      redirected: key !== path || anchor !== id,
    }
  }
}
