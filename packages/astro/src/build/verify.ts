// Warnings for the URLs that a build cannot keep. `placed` has the files whose page is known.
import { realpathSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { Problem } from '@permaslug/site'
import { isInside, pathKey, projectPath, warning } from '@permaslug/site/host'
import type { Session } from '../session.ts'

/** Finds a `base` or a `permalink` that leads where Astro has no route. */
export function reportUnrouted({ predicted, routes }: Session, placed: ReadonlySet<string>): Problem[] {
  if (!predicted || !routes.hasOnDemand) return []
  const { manifest, settings } = predicted.site
  const lost = manifest.routes.filter(
    ({ file, path }) =>
      !placed.has(resolve(settings.root, file)) && routes.matching(pathKey(path)).length === 0,
  )
  return settings.folders.flatMap(({ dir, name }) => {
    const route = lost.find(({ file }) => isInside(dir, resolve(settings.root, file)))
    const message = `Astro has no route for \`${route?.path}\`, so the lock leaves it out. Correct this folder's \`base\` or \`permalink\` in the option \`content\`.`
    return route ? warning('unbuilt-route', { file: name }, message) : []
  })
}

/** Finds the folders that have no known page, on a site where a server may render their files. */
export function reportUnknown(session: Session, placed: ReadonlySet<string>): Problem[] {
  const { routes, project } = session
  const pattern = routes.onDemandPattern
  if (pattern === undefined || !project.lock.isOn || project.settings.options.content !== undefined) return []
  const files = session.knownFiles
  const dirs = [...new Set(files.map((file) => dirname(file)))]
    .filter((dir) => ![...placed].some((file) => isInside(dirname(file), dir) || isInside(dir, file)))
    .sort()
  const permalink = pattern
    .replace(/\[\.\.\.\w+\]/, ':dir/:slug')
    .replace(/\[\w+\]$/, ':slug')
    .replace(/\[(\w+)\]/g, ':$1')
  return dirs
    .filter((dir) => !dirs.some((other) => other !== dir && isInside(other, dir)))
    .filter((dir) => !files.some((file) => isInside(dir, file) && routes.isPageFile(file)))
    .map((dir) => {
      const file = projectPath(project.settings.root, dir)
      const message = `No page was prerendered from these files, so their URLs are not locked. If a server renders them, say where, as in \`content: [{ dir: '${file}', permalink: '${permalink}' }]\`; your other collections need no entry. If none does, set \`content: []\`.`
      return warning('unknown-collection', { file }, message)
    })
}

/** Every build compiles all MDX, so an MDX entry that our plugin did not see has a processor of its own. */
export function reportSkippedMdx({ project, entries, rendered }: Session): Problem[] {
  const file = entries.files
    .sort()
    // Vite follows symbolic links.
    .find((each) => each.endsWith('.mdx') && !rendered.has(each) && !rendered.has(realpathSync(each)))
  const message =
    'MDX files got no ids or links from Permaslug. Take `processor`, `remarkPlugins`, `rehypePlugins` and `extendMarkdownConfig` out of `mdx({ ... })`, and set plugins under `markdown`.'
  return file ? [warning('skipped-plugin', { file: projectPath(project.settings.root, file) }, message)] : []
}
