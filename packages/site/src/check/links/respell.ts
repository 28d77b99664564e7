// Writes the link to a page as an author would have, in the style of the link that it replaces.
import { posix } from 'node:path'
import { decodeUrlPart, githubAnchors } from '@permaslug/core/content'
import { isMarkdown } from '../../files/names.ts'
import type { NamedPage } from '../../name/named-pages.ts'
import type { PageIds } from '../../place/page-ids.ts'
import { splitUrl, withoutExtension } from '../../urls/paths.ts'

export interface Respelling {
  from: NamedPage
  /** The path of the page that the link is on. */
  fromPath: string
  /** The link as it is written now. */
  written: string
  /** The old link's path was a URL's, and not only the name of a file without its extension. */
  isRoute: boolean
  /** Where it leads, encoded. */
  url: string
  /** The page there, if it has a file. */
  to: { named: NamedPage; ids: PageIds } | undefined
}

const percentEncode = (text: string) => Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&')

/** Letters beyond ASCII and spaces are encoded only if the author's link had them encoded. */
function encodeLike(model: string, text: string): string {
  const safe = text.replace(/[%?#&()<>"'`\\|{}\p{Cc}]/gu, percentEncode)
  const spaced = model.includes(' ') ? safe : safe.replace(/\s/g, percentEncode)
  return /%[c-f][\da-f]%[89ab]/i.test(model) ? spaced.replace(/[^\0-\x7f]+/g, percentEncode) : spaced
}

function relativeLike(model: string, folder: string, path: string): string {
  const name = posix.basename(path)
  const above = posix.relative(`/${folder}`, posix.dirname(`/${path}`))
  const link = posix.join(above, name) + (path.endsWith('/') && name !== '' ? '/' : '')
  // A colon in the first part would make that a scheme.
  const needsDot = model === '' || model.startsWith('.') || /^[^/]*:/.test(link)
  return needsDot && !/^\.\.?(?:\/|$)/.test(link) ? `./${link}` : link
}

/** The decoded paths that lead to the target, the one nearest to the author's style first. */
function pathsFor({ from, fromPath, isRoute, to }: Respelling, old: string, route: string): string[] {
  const page = to && isMarkdown(to.named.page.key) ? to.named.page : undefined
  const asFile = (name: string) => relativeLike(old, posix.dirname(from.page.key), name)
  if (old.startsWith('/')) {
    if (!page || !isMarkdown(old)) return [route]
    const files = [`/${page.inFolder}`, `/${page.key}`]
    return [...(old.startsWith(`/${from.page.folder.name}/`) ? files.reverse() : files), asFile(page.key)]
  }
  // A link within a page works on GitHub, as only a link to a file does once its section has moved.
  if (page && (old === '' || isMarkdown(old))) return [asFile(page.key), route]
  const asRoute = relativeLike(old, fromPath.replace(/[^/]*$/, ''), route)
  const asStem = page ? [asFile(withoutExtension(page.key))] : []
  return isRoute ? [asRoute, route] : [...asStem, asRoute, route]
}

/** A link to a file should work on GitHub too, so it takes GitHub's anchor for the heading where it can. */
function fragmentsFor({ to }: Respelling, id: string, isFile: boolean): string[] {
  const index = isFile && to ? to.ids.headings.findIndex((heading) => heading.id === id) : -1
  const headings = to?.named.page.headings ?? []
  if (!headings[index] || headings[index].explicitId !== undefined) return [id]
  return [githubAnchors(headings)[index] as string, id]
}

/** Ways to write a link to `url`, the best first. The caller takes the first that really leads there. */
export function respellings(link: Respelling): string[] {
  const { written, url, from, to } = link
  const [old, now] = [splitUrl(written), splitUrl(url)]
  const paths = pathsFor(link, decodeUrlPart(old.path), decodeUrlPart(now.path))
  const isSamePage = old.path === '' && (now.path === '' || to?.named === from)
  const starts = isSamePage ? [''] : [old.path, ...paths.map((path) => encodeLike(old.path || written, path))]
  return starts.flatMap((start) => {
    if (now.hash === undefined) return start + old.query
    const fragments = fragmentsFor(link, decodeUrlPart(now.hash), isMarkdown(start))
    const hashes = [
      ...(old.hash === undefined ? [] : [old.hash]),
      ...fragments.map((id) => encodeLike(written, id)),
    ]
    return hashes.map((hash) => `${start}${old.query}#${hash}`)
  })
}
