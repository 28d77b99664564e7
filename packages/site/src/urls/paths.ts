import { decodeUrlPart, encodeUrlPart } from '@permaslug/core/content'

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

/** Paths with the same one of these are one file on macOS and Windows. */
export function collisionKey(path: string): string {
  return pathKey(path).toLowerCase()
}

/** A path as hosts with clean URLs give it: `/a` for `/a.html`, `/a/index.html` and `/a/index`. */
export function cleanPath(path: string): string {
  return pathKey(path).replace(/(?:\/index)?(?:\.html)?$/, '')
}

/** Paths with the same one of these are one page on some host, by its rule for clean URLs or for letter case. */
export function servedKey(path: string): string {
  return cleanPath(path.toLowerCase()).toLowerCase()
}

/** A path as it goes into a link or a header. Front matter may have encoded some of it already. */
export function encodePath(path: string): string {
  return encodeUrlPart(decodeUrlPart(path))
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
  const [path, id] = splitAnchor(url)
  return joinAnchor(encodePath(path), encodeUrlPart(id))
}

export function isUnder(base: string, key: string): boolean {
  return key === base || key.startsWith(`${base}/`)
}

export function withoutExtension(file: string): string {
  return file.replace(/(?<=[^/])\.[^./]*$/, '')
}
