import { basename, dirname, resolve } from 'node:path'
import { decodeUrlPart, encodeUrlPart, type ResolvedLink } from '@permaslug/core/content'
import type { Site } from '@permaslug/site'
import { encodePath, isMarkdown } from '@permaslug/site/host'

/** A relative path, and then the query and the hash. */
const FILE_LINK = /^(?![a-z][a-z\d+.-]*:|[\\/])([^?#]+)(.*)$/is

/** Resolves a link before the build has shown anything. `pathOf` knows files outside the site's folders. */
export function resolveAhead(
  site: Site,
  pathOf: (file: string) => string | undefined,
  from: string,
  url: string,
): ResolvedLink | undefined {
  const inSite = site.page(from)?.resolveLink(url)
  if (inSite && (inSite.url !== url || inSite.problem)) return inSite
  const [, written = '', rest = ''] = FILE_LINK.exec(url) ?? []
  const name = decodeUrlPart(written)
  const { isIgnoredLink, trailingSlash } = site.settings
  if (!isMarkdown(name) || isIgnoredLink(url) || isIgnoredLink(name)) return inSite
  const file = resolve(dirname(from), name)
  // A site resolves only its own pages' links, so the target is asked for a link to itself.
  const own = `./${encodeUrlPart(basename(file))}`
  const resolved = site.page(file)?.resolveLink(own + rest)
  if (resolved?.problem) {
    const { problem } = resolved
    return { ...resolved, problem: { ...problem, message: problem.message.split(own).join(written) } }
  }
  const path = resolved ? undefined : pathOf(file)
  if (path === undefined) return resolved ?? inSite
  return { url: encodePath(path === '' || trailingSlash ? `${path}/` : path) + rest }
}
