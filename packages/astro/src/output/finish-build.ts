import { join } from 'node:path'
import type { Problem } from '@permaslug/site'
import { filesAt, isLinkProblem, isUnder, joinPath, pathKey, statOf } from '@permaslug/site/host'
import type { Session } from '../session.ts'
import { writeRedirectFiles } from './redirects.ts'
import { findUnbuilt, reportSkippedMdx, reportUnbuilt, reportUnknown } from './verify.ts'

export interface Build {
  outDir: string
  /** The paths of the pages that Astro built, without the site's base. */
  pages: string[]
  /** What we added to Astro's `redirects`. */
  redirects: Record<string, string>
  /** The files that our Markdown plugin worked on, with the problems that only it can find. */
  rendered: ReadonlyMap<string, Problem[]>
}

/** Checks the site against what Astro built, writes the redirects, and only then saves the lock. */
export async function finishBuild(
  session: Session,
  { outDir, pages, redirects, rendered }: Build,
): Promise<void> {
  const { routes, reporter } = session
  const built = pages.map((page) => pathKey(joinPath(page)))
  const listed = new Set(built.map((path) => routes.base + path))
  routes.wasBuilt = (path) => {
    if (!isUnder(routes.base, path) || Object.hasOwn(redirects, path.slice(routes.base.length) || '/'))
      return false
    const files = () => [join(outDir, path.slice(routes.base.length)), ...filesAt(outDir, routes.base, path)]
    return listed.has(path) || files().some((file) => statOf(file)?.isFile())
  }
  // Only now is it certain what else there is to link to.
  const hasDrafts = session.site.manifest.routes.some(({ frontmatter }) => frontmatter.draft === true)
  if (hasDrafts || session.problems.some(isLinkProblem)) await session.update()

  const unbuilt = findUnbuilt(session)
  reporter.report('output', [
    ...session.problems.filter(isLinkProblem),
    ...[...rendered.keys()].sort().flatMap((file) => rendered.get(file) ?? []),
    ...reportUnbuilt(session, unbuilt, built),
    ...reportUnknown(session, built),
    ...reportSkippedMdx(session, rendered),
  ])
  reporter.report('redirects', writeRedirectFiles(session, outDir, redirects))
  if (session.site.saveLock(new Set(unbuilt.map(({ file }) => file))))
    reporter.inform('Updated permaslug.lock.json.')
}
