import { resolve } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { PermaslugError } from '@permaslug/core'
import { aFunction, checkOptions } from '@permaslug/core/content'
import { LinkCheck } from '../../check/built/link-check.ts'
import { findLinkedOrigin } from '../../check/built/own-origin.ts'
import { globMatcher } from '../../config/globs.ts'
import { loadConfig } from '../../config/load-config.ts'
import { aSiteUrl, checkSiteOptions, mergeOptions, type SiteOptions } from '../../config/options.ts'
import type { Host } from '../../config/settings.ts'
import { projectPath } from '../../files/names.ts'
import { byPlace, type Problem } from '../../problems/problems.ts'
import { detectBase } from '../../read/html/base.ts'
import { type BuiltFolder, isHtml, listBuiltFolder } from '../../read/html/built-files.ts'
import { pageFilter } from '../../read/html/page-filter.ts'
import { isUnder, joinPath, pathKey, splitAnchor } from '../../urls/paths.ts'

export interface CheckBuiltOptions extends SiteOptions {
  /**
   * The site's own URL. Links that start with it are checked too. A path in it is the default of `base`.
   * @default the option `published`
   */
  origin?: string | undefined
  /** Called after each page that was read. */
  onProgress?: ((done: number, total: number) => void) | undefined
}

export interface CheckBuiltResult {
  /** One for each place of a dead link, in the order of files and lines. */
  problems: Problem[]
  /** How many pages were checked. Those that only forward are checked too, but not counted. */
  pages: number
  /** Without `origin`: the URL that the site gives as its own, if it has links that start with it. Those were not checked. */
  uncheckedOrigin?: string
}

/** A dev server that runs the check stays responsive. */
const FILES_A_TURN = 100
/** About 150 MB of them. A dead menu on a very large site would give a hundred times as many. */
const MOST_PROBLEMS = 250_000

/** One problem in place of all that come from a base which was not given. */
function withBaseHint(problems: Problem[], folder: BuiltFolder, file: string): Problem[] {
  const base = problems.some(({ rule }) => rule === 'missing-page') ? detectBase(folder).base : undefined
  const isBelow = ({ rule, target = '' }: Problem) =>
    !!base && rule === 'missing-page' && isUnder(base, splitAnchor(target)[0])
  const first = problems.find(isBelow)
  if (!first) return problems
  const message = `Links such as \`${first.target}\` show that this folder is served at \`${base}\`, so they were not checked. Pass \`--base ${base}\`, or set the option \`base\`.`
  const hint: Problem = {
    rule: 'wrong-base',
    severity: first.severity,
    file,
    message,
    suggestion: base as string,
  }
  return [hint, ...problems.filter((problem) => !isBelow(problem))]
}

/**
 * Checks the links, anchors and assets of a built site as a browser would resolve them. It makes no request and
 * writes nothing. `dir` is from the project's root. A dead link is an error, unless `links` says otherwise.
 */
export async function checkBuilt(
  dir: string,
  inline: CheckBuiltOptions = {},
  host: Host = {},
): Promise<CheckBuiltResult> {
  const { origin: givenOrigin, onProgress, ...siteOptions } = inline
  checkOptions({ origin: givenOrigin, onProgress }, { origin: aSiteUrl, onProgress: aFunction })
  checkSiteOptions(siteOptions)
  const root = resolve(inline.root ?? host.defaults?.root ?? '.')
  const config = await loadConfig({ root, config: inline.config })
  const options = mergeOptions(host.defaults ?? {}, config.options, siteOptions)
  const origin = givenOrigin ?? options.published
  const base =
    options.servedAt ?? host.servedAt ?? options.base ?? (origin && pathKey(new URL(origin).pathname))

  const folder = listBuiltFolder(resolve(root, dir))
  const isPage = pageFilter(options, inline.include)
  const files = folder.files.filter(({ name, isLinked }) => isHtml(name) && !isLinked && isPage(name))
  if (files.length === 0) {
    const message = `\`include\` and \`exclude\` leave no page in ${folder.dir}. Let them match names such as \`guide/index.html\`.`
    throw new PermaslugError('missing-content', message)
  }
  if (options.links === 'off') return { problems: [], pages: 0 }
  const check = new LinkCheck(folder, {
    root,
    base: joinPath(base ?? ''),
    origin,
    hasPath: host.hasPath,
    severity: options.links === 'warn' ? 'warning' : 'error',
    isIgnored: globMatcher(options.ignoreLinks ?? []),
  })
  for (const [index, file] of files.entries()) {
    check.read(file)
    onProgress?.(index + 1, files.length)
    if ((index + 1) % FILES_A_TURN === 0) await setImmediate()
  }

  const shown = projectPath(root, folder.dir) || '.'
  let problems: Problem[] = []
  for (const file of files) {
    if (problems.length >= MOST_PROBLEMS) {
      const message = `The check stopped at ${problems.length} problems, before \`${file.name}\`. Correct these, and run it again.`
      problems.push({ rule: 'unchecked-link', severity: 'warning', file: shown, message })
      break
    }
    for (const problem of check.problemsOf(file)) problems.push(problem)
  }
  if (!base) problems = withBaseHint(problems, folder, shown)
  const linked = origin === undefined && findLinkedOrigin(folder)
  return {
    ...(linked && { uncheckedOrigin: linked + joinPath(base ?? detectBase(folder).base ?? '') }),
    problems: [...check.server.problems, ...check.unreadable, ...problems].sort(byPlace),
    pages: files.filter((file) => check.landingOf(file)?.forward?.isDelayed !== false).length,
  }
}
