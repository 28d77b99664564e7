import { decodeUrlPart, encodeUrlPart } from '@permaslug/core/content'

/** Stands for the site's own origin, which need not be known. */
export const OWN_ORIGIN = 'https://site.invalid'

/** Joins parts into a path with a slash at its start and none at its end, or `''` for the root. */
export function joinPath(...parts: string[]): string {
  const segments = parts.flatMap((part) => part.split('/'))
  return segments.map((segment) => (segment === '' ? '' : `/${segment}`)).join('')
}

export function routePath(base: string, slug: string, trailingSlash: boolean): string {
  const path = slug === '' ? base : `${base}/${slug}`
  return trailingSlash || path === '' ? `${path}/` : path
}

/** What all spellings of a URL's path have in common: decoded, in NFC, with no slash at the end. */
export function pathKey(path: string): string {
  return decodeUrlPart(path.endsWith('/') ? path.slice(0, -1) : path)
}

/** The same for all paths that are one file on macOS and Windows. */
export function collisionKey(path: string): string {
  return pathKey(path).toLowerCase()
}

/** `/a` for `/a.html`, `/a.htm` and `/a/index.html`. */
export function withoutHtml(path: string): string {
  return path.replace(/(?:(?:^|\/)index)?\.html?$/, '')
}

/** The path that a browser shows for a folder's index file: `/a/` for `/a/index.html`. */
export function withoutIndexFile(path: string): string {
  return path.replace(/(?<=^|\/)index\.html$/, '')
}

/** A path as hosts with clean URLs give it: `/a` for `/a.html`, `/a/index.html` and `/a/index`. */
export function cleanPath(path: string): string {
  const key = pathKey(path)
  return withoutHtml(key.endsWith('.html') ? key : `${key}.html`)
}

/** The same for all paths that some host answers with one page, because it cleans URLs or ignores letter case. */
export function servedKey(path: string): string {
  return cleanPath(path.toLowerCase()).toLowerCase()
}

/** `%3A` for `:`. It takes one ASCII sign. */
export const percentEncode = (sign: string): string => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`

/** Whether a redirect's target is a full URL on another host. */
export const isExternal = (url: string): boolean => /^https?:\/\//.test(url)

/**
 * A URL on another host as the lock stores it. After the host, each sign that has a meaning in some host's rules or
 * in HTML is percent-encoded, so that every format can write the URL as it is. Gives nothing if that is not enough.
 */
export function externalUrl({ protocol, username, password, host, href }: URL): string | undefined {
  if (!/^https?:$/.test(protocol) || username || password || !/^[\w.-]+(?::\d+)?$/.test(host))
    return undefined
  const start = `${protocol}//${host}`
  return (
    start +
    href
      .slice(start.length)
      .replace(/#$/, '')
      .replace(/[$'()*:\\`{}]/g, percentEncode)
  )
}

/** A path as it goes into a link or a header. Front matter may have encoded some of it already. */
export function encodePath(path: string): string {
  return isExternal(path) ? path : encodeUrlPart(decodeUrlPart(path))
}

/** The parts of a link as it is written. `query` has its `?`, and `hash` is undefined if there is no `#`. */
export function splitUrl(url: string): { path: string; query: string; hash: string | undefined } {
  const [, path = '', query = '', hash] = /^([^?#]*)([^#]*)(?:#(.*))?$/s.exec(url) ?? []
  return { path, query, hash }
}

/** A redirect's encoded target, with the query and the fragment of a link. A target on another host may have its own. */
export function withRestOf(link: string, target: string): string {
  const [asked, own] = [splitUrl(link), splitUrl(target)]
  const hash = own.hash ?? asked.hash
  return own.path + (own.query || asked.query) + (hash === undefined ? '' : `#${hash}`)
}

/** Resolves a link as a browser does on the page at `path`. It gives null for a link that is no URL. */
export function resolveOn(path: string, link: string): URL | null {
  return URL.parse(link, OWN_ORIGIN + path)
}

/** The path and the id of `/page#id`. The id is `''` if there is none. */
export function splitAnchor(url: string): [path: string, id: string] {
  const hash = url.indexOf('#')
  return hash < 0 ? [url, ''] : [url.slice(0, hash), url.slice(hash + 1)]
}

export function joinAnchor(path: string, id: string): string {
  return id === '' ? path : `${path}#${id}`
}

/** As `pathKey`, for a path or for `/path#id`. */
export function anchorKey(url: string): string {
  const [path, id] = splitAnchor(url)
  return joinAnchor(pathKey(path), id)
}

export function encodeAnchor(url: string): string {
  if (isExternal(url)) return url
  const [path, id] = splitAnchor(url)
  return joinAnchor(encodePath(path), encodeUrlPart(id))
}

export function isUnder(base: string, key: string): boolean {
  return key === base || key.startsWith(`${base}/`)
}

/** Whether a path ends in an extension such as `.pdf`, which no page has. The `.2` of `v1.2` is none. */
export function namesFile(path: string): boolean {
  return /\.(?!html?$)\d?[a-z][a-z\d]{0,7}$/i.test(path)
}

export function withoutExtension(file: string): string {
  return file.replace(/(?<=[^/])\.[^./]*$/, '')
}
