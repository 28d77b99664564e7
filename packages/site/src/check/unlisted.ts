// An unlisted page says `noindex`, and no other page links to it. Only people who were given its URL know of it.

import { readFileSync } from 'node:fs'
import { remember } from '../lists/collections.ts'
import { listFolder, pathOfFile } from '../read/html/built-files.ts'
import { isLockable } from '../read/html/built-site.ts'
import { decodeHtml } from '../read/html/decode.ts'
import { scanLinks } from '../read/html/links.ts'
import { isOwnRedirectPage } from '../read/html/own-redirect.ts'
import { saysNoindex } from '../read/html/robots.ts'
import { cleanPath, namesFile } from '../urls/paths.ts'
import { type Address, Addresses } from './built/addresses.ts'

/** The paths of the unlisted pages in a build's output, and of their files. `base` is the path at which the folder is served. */
export function findUnlisted(dir: string, base: string, origin: string | undefined): string[] {
  const pages = listFolder(dir)
    .files.filter(isLockable)
    .map(({ name, absolute }) => ({ path: pathOfFile(name, base), absolute }))
  const unlisted = new Set<string>()
  for (const { path, absolute } of pages) {
    const bytes = readFileSync(absolute)
    if (saysNoindex(bytes) && !isOwnRedirectPage(bytes) && !scanLinks(decodeHtml(bytes).text).forward)
      unlisted.add(cleanPath(path))
  }
  const addresses = new Addresses(origin)
  const cleanPaths = new Map<Address, string>()
  const linksOn = ({ path, absolute }: (typeof pages)[number]) => {
    const { links, base: start, forward } = scanLinks(decodeHtml(readFileSync(absolute)).text)
    const resolve = addresses.resolverFrom(addresses.baseOf(path, start))
    // A redirect page is found only by those who know the old URL.
    return (forward ? [] : links).flatMap(({ url, kind }) => {
      const to = url[0] !== '#' && resolve(url)
      return typeof to === 'object'
        ? { kind, target: remember(cleanPaths, to, () => cleanPath(to.path)) }
        : []
    })
  }
  for (const page of pages) {
    if (unlisted.size === 0) break
    for (const { target, kind } of linksOn(page))
      if (kind === 'page' && target !== cleanPath(page.path)) unlisted.delete(target)
  }
  // The names of a page's downloads and pictures would give it away too.
  const files = pages
    .filter(({ path }) => unlisted.has(cleanPath(path)))
    .flatMap((page) => linksOn(page).flatMap(({ target }) => (namesFile(target) ? target : [])))
  return [...unlisted, ...files].map((path) => path || '/')
}
