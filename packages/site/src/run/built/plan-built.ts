import { resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { checkIsOutput } from '../../check/built-folder.ts'
import type { SiteOptions } from '../../config/options.ts'
import type { Settings } from '../../config/settings.ts'
import { groupBy } from '../../lists/collections.ts'
import { openLock } from '../../lock/lock-file.ts'
import { detectBase } from '../../read/html/base.ts'
import { listBuiltFolder } from '../../read/html/built-files.ts'
import { type BuiltSite, readBuiltSite } from '../../read/html/built-site.ts'
import { pageFilter } from '../../read/html/page-filter.ts'
import { joinPath, pathKey } from '../../urls/paths.ts'
import { Keeper, type ReadBuild } from './keeper.ts'

export interface BuiltOptions {
  /** Go on although the folder does not look like the site that the lock knows. */
  force?: boolean | undefined
  /** Called after each page that was read. */
  onProgress?: ((done: number, total: number) => void) | undefined
}

export interface BuiltSummary {
  /** How many pages were read. */
  pages: number
  /** For each element that was taken for a page's content, as a selector, the number of such pages. */
  content: Record<string, number>
  /** The path at which the folder is served, with no slash at its end, and whether that was learnt from its links. */
  base: {
    path: string
    isDetected: boolean
    /** No option and no link says where, so it was taken to be the root. */
    isAssumed?: true
  }
}

export interface BuiltPlan extends Pick<BuiltSummary, 'base'> {
  /** The folder's real path. */
  dir: string
  site: BuiltSite
  keeper: Keeper
}

interface Reading extends Pick<ReadBuild, 'isOtherSite'> {
  /** The option `include`, if it was given for this folder and not in the config file. */
  include?: SiteOptions['include']
}

/** Reads a built site and the lock, and matches them. It writes nothing. `dir` is from the project's root. */
export async function planBuilt(
  dir: string,
  settings: Settings,
  { force, onProgress, include, isOtherSite }: BuiltOptions & Reading,
): Promise<BuiltPlan> {
  const { root, options } = settings
  const folder = listBuiltFolder(resolve(root, dir))
  if (!force) checkIsOutput(folder.dir, root)
  const publishedAt = options.published && pathKey(new URL(options.published).pathname)
  const given = options.servedAt ?? options.base ?? (publishedAt || undefined)
  const detected = given === undefined ? detectBase(folder) : { base: given, isPortable: false }
  const path = joinPath(detected.base ?? '')
  const lock = await openLock(
    { ...settings, host: { ...settings.host, servedAt: path } },
    options.lock !== 'frozen',
  )
  const { pages: locked } = lock.live?.kind === 'lock' ? lock.live.lock : lock.lock
  const site = await readBuiltSite(folder, {
    known: new Map(locked.map((page) => [page.path, page.anchors])),
    root,
    base: path,
    selector: options.selector,
    isPage: pageFilter(options, include),
    onProgress,
  })
  if (site.pages.length === 0 && site.problems.length === 0) {
    const message = `There is no page in ${folder.dir}: its HTML files only forward, or \`include\` and \`exclude\` leave them out. Name the folder that the build writes, and let those globs match names such as \`guide/index.html\`.`
    throw new PermaslugError('missing-content', message)
  }
  return {
    dir: folder.dir,
    base: {
      path,
      isDetected: given === undefined && path !== '',
      ...(detected.base === undefined && { isAssumed: true }),
    },
    site,
    keeper: new Keeper(
      { folder, base: path, site, lock, isPortable: detected.isPortable, isOtherSite },
      settings,
    ),
  }
}

export function summaryOf({ site: { pages }, base }: BuiltPlan): BuiltSummary {
  const content = [...groupBy(pages, (page) => page.content)].map(([name, { length }]) => [name, length])
  return { pages: pages.length, content: Object.fromEntries(content), base }
}
