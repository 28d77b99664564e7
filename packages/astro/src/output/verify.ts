// What a build cannot keep, and should not pass over in silence.
import { realpathSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { Problem } from '@permaslug/site'
import { isInside, isMdx, pathKey, projectPath, statOf, warning } from '@permaslug/site/host'
import type { Session } from '../session.ts'
import type { SitePages } from './site-pages.ts'

/** A `base` or a `permalink` that leads where Astro has no route. */
export function reportUnrouted({ site, routes, settings }: Session, { sources }: SitePages): Problem[] {
  const lost = (site?.manifest.routes ?? []).filter(
    ({ file, path }) => !sources.has(resolve(settings.root, file)) && !routes.hasRouteFor(pathKey(path)),
  )
  return (site?.settings.folders ?? []).flatMap(({ dir, name }) => {
    const route = lost.find(({ file }) => isInside(dir, resolve(settings.root, file)))
    const message = `Astro has no route for \`${route?.path}\`, so the lock leaves it out. Correct this folder's \`base\` or \`permalink\` in the option \`content\`.`
    return route ? warning('unbuilt-route', { file: name }, message) : []
  })
}

/** The folders of which no page is known, where a server may render some. `files` are all that Astro has read. */
export function reportUnknown(
  { routes, settings }: Session,
  { sources }: SitePages,
  files: readonly string[],
): Problem[] {
  const [pattern] = routes.onDemandPatterns
  if (pattern === undefined || settings.options.content !== undefined) return []
  const known = [...sources.keys()]
  const dirs = [...new Set(files.filter(statOf).map((file) => dirname(file)))]
    .filter((dir) => !known.some((file) => isInside(dirname(file), dir) || isInside(dir, file)))
    .sort()
  return dirs
    .filter((dir) => !dirs.some((other) => other !== dir && isInside(other, dir)))
    .filter((dir) => !files.some((file) => isInside(dir, file) && routes.pathOf(file) !== undefined))
    .map((dir) => {
      const file = projectPath(settings.root, dir)
      const permalink = pattern
        .replace(/\[\.\.\.\w+\]/, ':dir/:slug')
        .replace(/\[\w+\]$/, ':slug')
        .replace(/\[(\w+)\]/g, ':$1')
      const message = `No page was prerendered from these files, so their URLs are not locked. If a server renders them, say where, as in \`content: [{ dir: '${file}', permalink: '${permalink}' }]\`; your other collections need no entry. If none does, set \`content: []\`.`
      return warning('unknown-collection', { file }, message)
    })
}

/** MDX is compiled in every build, so an entry that our plugin did not see has a processor of its own. */
export function reportSkippedMdx(
  { settings }: Session,
  files: Iterable<string>,
  rendered: ReadonlyMap<string, unknown>,
): Problem[] {
  const file = [...files]
    .sort()
    // Vite follows symbolic links.
    .find((each) => isMdx(each) && !rendered.has(each) && !rendered.has(realpathSync(each)))
  const message =
    'MDX files got no ids or links from Permaslug. Take `processor`, `remarkPlugins`, `rehypePlugins` and `extendMarkdownConfig` out of `mdx({ ... })`, and set plugins under `markdown`.'
  return file ? [warning('skipped-plugin', { file: projectPath(settings.root, file) }, message)] : []
}
