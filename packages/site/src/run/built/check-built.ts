import { resolve } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { PermaslugError } from '@permaslug/core'
import { aFunction, checkOptions, type Expectation, isRecord } from '@permaslug/core/content'
import { LinkCheck, type LinkCheckOptions, MOST_PROBLEMS } from '../../check/built/link-check.ts'
import { checkList, type ListResult, type UrlList } from '../../check/built/listed-urls.ts'
import { checkOtherFiles } from '../../check/built/other-files.ts'
import { findLinkedUrl } from '../../check/built/own-origin.ts'
import { joinScriptAnchors } from '../../check/script-anchors.ts'
import { globMatcher } from '../../config/globs.ts'
import { loadConfig } from '../../config/load-config.ts'
import { aSiteUrl, checkSiteOptions, mergeOptions, type SiteOptions } from '../../config/options.ts'
import type { Host } from '../../config/settings.ts'
import { projectPath } from '../../files/names.ts'
import { byPlace, type Problem } from '../../problems/problems.ts'
import { withSharedCauses } from '../../problems/repeats.ts'
import { type DetectedBase, detectBase } from '../../read/html/base.ts'
import { isHtml, listBuiltFolder } from '../../read/html/built-files.ts'
import { excludeFilter, pageFilter } from '../../read/html/page-filter.ts'
import { isUnder, joinPath, pathKey, splitAnchor } from '../../urls/paths.ts'

export interface CheckBuiltOptions extends SiteOptions {
  /**
   * The site's own URL. Links that start with it are checked too. A path in it is the default of `base`.
   * @default the option `published`
   */
  origin?: string | undefined
  /** URLs that other people have, to be checked too. */
  urls?: UrlList | undefined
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
  /** Set with `urls`. */
  list?: ListResult
}

/** The check pauses after this many files, so that a dev server that runs it stays responsive. */
const FILES_A_TURN = 100

const aUrlList: Expectation = {
  expected: 'an object such as { file: "404.csv", urls: [{ url: "/old", line: 1 }] }',
  test: (value) =>
    isRecord(value) &&
    typeof value.file === 'string' &&
    Array.isArray(value.urls) &&
    value.urls.every((entry) => typeof entry?.url === 'string'),
}

/** Replaces with one problem all those that arise because the site's base was not given. */
function withBaseHint(problems: Problem[], base: string | undefined, file: string): Problem[] {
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
  const { origin: givenOrigin, urls, onProgress, ...siteOptions } = inline
  checkOptions(
    { origin: givenOrigin, urls, onProgress },
    { origin: aSiteUrl, urls: aUrlList, onProgress: aFunction },
  )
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
  // A site with no dead link and no full URL of its own never needs its base detected.
  let detected: DetectedBase | undefined
  const detect = () => (detected ??= detectBase(folder))
  const ownUrl = () => {
    const own = origin === undefined ? detect() : undefined
    return own?.origin ? { origin: own.origin, base: own.base ?? joinPath(base ?? '') } : undefined
  }
  const settings: LinkCheckOptions = {
    ownUrl,
    root,
    base: joinPath(base ?? ''),
    origin,
    hasPath: host.hasPath,
    severity: options.links === 'warn' ? 'warning' : 'error',
    isIgnored: globMatcher(options.ignoreLinks ?? []),
  }
  const check = new LinkCheck(folder, settings)
  for (const [index, file] of files.entries()) {
    check.read(file)
    onProgress?.(index + 1, files.length)
    if ((index + 1) % FILES_A_TURN === 0) await setImmediate()
  }

  const shown = projectPath(root, folder.dir) || '.'
  let problems: Problem[] = []
  for (const file of files) {
    for (const problem of check.problemsOf(file)) problems.push(problem)
    if (problems.length >= MOST_PROBLEMS) {
      const message = `The check stopped at ${problems.length} problems, in \`${file.name}\`. Correct these, and run it again.`
      problems.push({ rule: 'unchecked-link', severity: 'warning', file: shown, message })
      break
    }
  }
  problems = problems.concat(await checkOtherFiles(check, folder.files, excludeFilter(options.exclude)))
  if (!base && problems.length > 0) problems = withBaseHint(problems, detect().base, shown)
  const listed = urls && checkList(check, urls, settings)
  const all = [check.server.problems, check.unreadable, problems, listed?.problems ?? []].flat()
  const linked = findLinkedUrl(folder, ownUrl)
  return {
    ...(linked && { uncheckedOrigin: linked.origin + joinPath(base ?? linked.base) }),
    ...(listed && { list: { checked: listed.checked, forwards: listed.forwards } }),
    problems: withSharedCauses(joinScriptAnchors(all.sort(byPlace))).sort(byPlace),
    pages: files.filter((file) => check.landingOf(file)?.forward?.isDelayed !== false).length,
  }
}
