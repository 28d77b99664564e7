// Checks that a folder is the site that the lock describes. With the wrong folder, every URL would be redirected or lost.

import { readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { isInside } from '../files/names.ts'
import { statOf } from '../files/stat.ts'
import { groupBy } from '../lists/collections.ts'
import { withoutFiles } from '../lock/format.ts'
import type { Plan } from '../place/plan.ts'
import { type Problem, warning } from '../problems/problems.ts'
import type { BuiltPage } from '../read/html/built-site.ts'
import { isUnder, pathKey } from '../urls/paths.ts'

/** A folder with a smaller share of the published pages is another site, or a build that stopped early. */
const FEWEST_FOUND = 1 / 3
/** To remove one or two pages is ordinary work, however small the site. */
const FEWEST_MISSING = 3
/** A build writes its pages within moments of one another, but file systems count time coarsely. */
const SAME_BUILD_MILLISECONDS = 2000

function refuse(dir: string, fault: string): never {
  const remedy = 'Name the folder that the build writes. If this is that folder, run once with `--force`.'
  throw new PermaslugError('wrong-folder', `${dir} does not look like the built site: ${fault}. ${remedy}`)
}

/** Refuses the project's own folder. This needs no pages, so it runs before they are read. */
export function checkIsOutput(dir: string, root: string): void {
  if (isInside(dir, root) && !statOf(join(dir, 'index.html')))
    refuse(dir, 'it holds the whole project, and has no index.html')
}

export function checkIsSameSite(
  dir: string,
  base: string,
  { lock, successors, owners, otherPaths }: Plan,
): void {
  const published = withoutFiles(lock).pages.filter(
    ({ path, removed }) => !removed && !otherPaths?.has(pathKey(path)),
  )
  const missing = published.filter((page) => !successors.has(page)).length
  const found = published.length - missing
  if (missing > 0 && (found === 0 || (missing >= FEWEST_MISSING && found < published.length * FEWEST_FOUND)))
    refuse(dir, `it has ${found} of the ${published.length} published pages`)

  // If the folder is one level too deep or too high, every page is found, but at another path.
  const names = published.flatMap(({ path }) =>
    isUnder(base, pathKey(path)) ? pathKey(path).slice(base.length) : [],
  )
  const most = published.length / 2
  if (published.filter(({ path }) => owners.isLive(path)).length > most) return
  const holdsSite = (folder: string) =>
    names.filter((name) => [name, `${name}/index.html`].some((each) => statOf(join(folder, each))?.isFile()))
      .length > most
  const hadHome = names.includes('')
  const children =
    hadHome && !owners.isLive(`${base}/`) ? readdirSync(dir).map((name) => join(dir, name)) : []
  const other = [dirname(dir), ...children].find(holdsSite)
  if (other !== undefined) refuse(dir, `the published pages are in ${other}`)
}

/** A generator that does not empty its output leaves a renamed page at its old path too, where it cannot redirect. */
export function reportLeftovers({ published, locked }: Plan<BuiltPage>): Problem[] {
  const textOf = ({ sections }: BuiltPage) => sections.map(({ print }) => print).join('') || undefined
  const fresh = groupBy(
    published.filter((page) => !locked.has(page)),
    textOf,
  )
  if (fresh.size === 0 || locked.size === 0) return []
  const timeOf = ({ absolute }: BuiltPage) => statOf(absolute)?.mtimeMs ?? 0
  return published.flatMap((page) => {
    const copy = locked.has(page) ? fresh.get(textOf(page) ?? '')?.[0] : undefined
    if (!copy || timeOf(copy) - timeOf(page) < SAME_BUILD_MILLISECONDS) return []
    const message = `\`${page.path}\` is older than \`${copy.path}\` and has its text, so it seems to be left from an earlier build. Build into an empty folder, and it will redirect.`
    return warning('leftover-page', { file: page.shown }, message)
  })
}
