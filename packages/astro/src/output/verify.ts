import { realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Problem, Route } from '@permaslug/site'
import { isInside, isMarkdown, isMdx, pathKey, projectPath, warning } from '@permaslug/site/host'
import type { Session } from '../session.ts'

const MOST_NAMED = 5

function list(names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : ''
  return (
    names
      .slice(0, MOST_NAMED)
      .map((name) => `\`${name}\``)
      .join(', ') + more
  )
}

/** The base under which Astro has built most of these slugs. `built` has no site base. */
function findBase(slugs: readonly string[], built: readonly string[]): string | undefined {
  const wanted = new Set(slugs)
  const counts = new Map<string, number>()
  for (const path of built) {
    for (const { index } of path.matchAll(/\//g)) {
      const base = path.slice(0, index) || '/'
      if (wanted.has(path.slice(index + 1))) counts.set(base, (counts.get(base) ?? 0) + 1)
    }
  }
  const [base, count = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? []
  return count * 2 > wanted.size ? base : undefined
}

const contentOption = (dir: string, base: string) =>
  `\`{ dir: '${dir}', base: '${base}' }\` in the option \`content\``

/** The routes that are no drafts, and that Astro neither built nor will render on demand. */
export function findUnbuilt({ site, routes }: Session): Route[] {
  return site.manifest.routes.filter(
    ({ path, frontmatter }) => frontmatter.draft !== true && routes.isUnbuilt(pathKey(path)),
  )
}

export function reportUnbuilt(
  { site, routes }: Session,
  unbuilt: readonly Route[],
  built: readonly string[],
): Problem[] {
  const { root, folders, links } = site.settings
  return folders.flatMap(({ dir, name }) => {
    const own = unbuilt.filter(({ file }) => isInside(dir, resolve(root, file)))
    if (own.length === 0) return []
    const base = findBase(
      own.map(({ slug }) => slug),
      built,
    )
    const isIndex = own.every(({ path }) => routes.wasBuilt?.(`${pathKey(path)}/index`))
    const remedy = isIndex
      ? 'In `getStaticPaths`, give the entry with the id `index` the parameter `undefined`.'
      : base
        ? `They seem to be under \`${base}\`; put ${contentOption(name, base)}.`
        : "If they are served elsewhere, give the folder's `base` in the option `content`. If they are not meant to be published, mark them `draft: true` or list them in `exclude`."
    const message = `Astro built no page at ${list(own.map(({ path }) => path))}, so links there are broken and the lock leaves them out. ${remedy}`
    return {
      ...warning('unbuilt-route', { file: name }, message),
      ...(links === 'error' && { severity: 'error' as const }),
    }
  })
}

/** The collections that have pages, but take no part in links and the lock. */
export function reportUnknown({ site, contentMap, entries }: Session, built: readonly string[]): Problem[] {
  const { root, folders } = site.settings
  const ours = new Set(site.manifest.routes.map(({ path }) => pathKey(path).slice(site.settings.base.length)))
  const others = built.filter((path) => !ours.has(path))
  const outside = entries.all.filter(
    ({ file }) => isMarkdown(file) && !folders.some(({ dir }) => isInside(dir, file)),
  )
  const unlisted = [...new Set(outside.map(({ dir }) => dir))].flatMap((dir) => {
    const base = findBase(
      outside.filter((entry) => entry.dir === dir).map(({ id }) => id),
      others,
    )
    const file = projectPath(root, dir)
    const message = `Links to these files are not resolved, and their URLs are not locked. To change that, put ${contentOption(file, base ?? '')}.`
    return base ? warning('unknown-collection', { file }, message) : []
  })
  const refused = contentMap.refused.map(({ name, dir }) =>
    warning(
      'unknown-collection',
      { file: projectPath(root, dir) },
      `Astro's own loader names the entries of \`${name}\`, so links to them are not resolved and their URLs are not locked. Load them with \`glob\` or \`generateId\` from '@permaslug/astro/loader'.`,
    ),
  )
  return [...unlisted, ...refused]
}

/** MDX is compiled in every build, so a page that our plugin did not see has a processor of its own. */
export function reportSkippedMdx(
  { site, entries }: Session,
  rendered: ReadonlyMap<string, unknown>,
): Problem[] {
  const file = entries.all
    .map((entry) => entry.file)
    .sort()
    // Vite follows symbolic links.
    .find((each) => isMdx(each) && !rendered.has(each) && !rendered.has(realpathSync(each)))
  const message =
    'MDX files got no ids or links from Permaslug. Take `processor`, `remarkPlugins` and `extendMarkdownConfig` out of `mdx({ ... })`, and set plugins under `markdown`.'
  return file ? [warning('skipped-plugin', { file: projectPath(site.settings.root, file) }, message)] : []
}
