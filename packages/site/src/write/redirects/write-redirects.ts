import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { invalidOption, messageOf } from '@permaslug/core/content'
import type { RedirectFormat } from '../../config/options.ts'
import { codeOf, projectPath } from '../../files/names.ts'
import { readTextIfExists } from '../../files/read-text.ts'
import { isSameFile, statOf } from '../../files/stat.ts'
import { writeText } from '../../files/write-text.ts'
import type { RedirectTable } from '../../place/redirect-table.ts'
import { type Problem, warning } from '../../problems/problems.ts'
import { isOwnRedirectPage } from '../../read/html/own-redirect.ts'
import { readOwnRules } from '../../read/rules/own-rules.ts'
import { isUnder, joinPath, pathKey } from '../../urls/paths.ts'
import { type FileFormat, formatRules, type HostRules, redirectFileName } from './format-redirects.ts'
import type { Rule } from './formats/formatter.ts'
import { type OldPath, OldPaths, type PageOptions } from './old-paths.ts'
import { OutputFolder } from './output-folder.ts'
import { writePublicLock } from './public-lock.ts'
import type { RedirectSource } from './source.ts'

export interface WriteOptions extends PageOptions {
  /** The path at which the output folder is served. By default `/`. */
  servedAt?: string | undefined
  /** A host's file to add the rules to, beside the formats. */
  hostRules?: HostRules | undefined
  /** The folder has no redirect page from an earlier build, so its pages need not be read to find stale ones. */
  isEmptied?: boolean | undefined
}

const MAX_BYTES = 100_000_000
/** These say that a path cannot be a file's name here. Any other failure, such as a full disk, is an error. */
const BAD_NAME = /^(?:ENOTDIR|EISDIR|EEXIST|ENAMETOOLONG|EINVAL|EILSEQ|ENOENT)$/

/** Finds our earlier redirect pages at paths that are live again. They stay behind if the folder is not emptied between builds. */
function findOverruledPages({ routes }: RedirectTable, output: OutputFolder): string[] {
  return routes
    .flatMap(({ path }) => output.filesServedAt(path))
    .filter((file) => isOwnRedirectPage(readFileSync(file)) && output.contains(file))
}

function rulesOf(table: RedirectTable, oldPaths: ReadonlyMap<string, OldPath>, writesPages: boolean): Rule[] {
  return table.redirects.flatMap(({ from, to }) => {
    const old = oldPaths.get(pathKey(from))
    if (!old) return []
    const { has, page } = old
    const getsPage = writesPages && page !== undefined && !page.isCopy
    // A server never sees the hash, so where that decides the target it must serve the page and its script.
    if (has === 'content' || (getsPage && table.movedFrom(from).length > 0)) return []
    return { from, to, isShadowed: getsPage || has === 'redirect' }
  })
}

function readExisting(output: OutputFolder, file: string): string | undefined {
  try {
    if (!output.contains(file))
      throw new Error('It is a symbolic link that leads out of the output folder. Make it a file.')
    return readTextIfExists(file, MAX_BYTES)
  } catch (cause) {
    throw new PermaslugError('write-failed', `Cannot add redirects to ${file}. ${messageOf(cause)}`, {
      cause,
    })
  }
}

/** We read a file's line ends as `\n`, and the user's lines must keep the ones that they had. */
function withLineEndsOf(file: string, text: string): string {
  return statOf(file) && readFileSync(file).includes('\r\n') ? text.replaceAll('\n', '\r\n') : text
}

/** Gives the reason if there is no page. `written` has the pages of this run, by their names in lower case. */
function writePage({ page, fault }: OldPath, written: Map<string, string>): string | undefined {
  if (!page) return fault
  const twin = written.get(page.file.toLowerCase())
  if (twin !== undefined && twin !== page.file && isSameFile(twin, page.file))
    return 'this disk ignores letter case, and another old path has taken its file'
  try {
    writeText(page.file, 'html' in page ? page.html : readFileSync(page.original), { fsync: false })
    written.set(page.file.toLowerCase(), page.file)
    return undefined
  } catch (error) {
    const { cause } = error as Error
    if (!BAD_NAME.test(codeOf(cause) ?? '')) throw error
    return messageOf(cause)
  }
}

/**
 * Writes the site's redirects into a build's output folder, and with `published` the public copy of its lock.
 * Gives warnings for the redirects that it could not write.
 */
export function writeRedirects(
  site: RedirectSource,
  outDir: string,
  formats: readonly RedirectFormat[] = site.settings.redirects,
  options: WriteOptions = {},
): Problem[] {
  const { redirectTable: table, settings } = site
  const output = new OutputFolder(outDir, pathKey(joinPath(options.servedAt ?? settings.host.servedAt ?? '')))
  const ownRuleFor = readOwnRules(output.dir, settings.root)
  const paths = [...new Set([...table.targets.keys(), ...table.moved.keys()])].filter(
    (path) => !ownRuleFor(path),
  )
  const planner = new OldPaths(table, output, options)
  const oldPaths = new Map(paths.map((path) => [path, planner.plan(path)]))
  if (formats.includes('netlify') && formats.includes('cloudflare'))
    throw invalidOption(
      'redirects',
      "has both 'netlify' and 'cloudflare', which write the same file. Keep 'cloudflare', which both hosts can read.",
    )
  const writesPages = formats.includes('html')
  const rules = rulesOf(table, oldPaths, writesPages)
  // Every file of rules is read before any is written, so a damaged one stops the run with nothing changed.
  const files = formats
    .filter((format): format is FileFormat => format !== 'html')
    .map((format) => {
      const file = join(output.dir, redirectFileName(format))
      return { file, ...formatRules(site, rules, format, readExisting(output, file)) }
    })
  const { hostRules } = options
  if (hostRules) {
    const { file } = hostRules
    files.push({ file, ...formatRules(site, rules, hostRules, readTextIfExists(file, MAX_BYTES)) })
  }
  writePublicLock(site, output, writesPages)
  for (const { file, text } of files) writeText(file, withLineEndsOf(file, text))

  const wanted = new Set([...oldPaths.values()].map(({ page }) => page?.file))
  const overruled = options.isEmptied ? [] : findOverruledPages(table, output)
  for (const file of overruled) if (!wanted.has(file)) rmSync(file, { force: true })
  const place = { file: projectPath(settings.root, output.dir) }
  const written = new Map<string, string>()
  const skipped = [...oldPaths].flatMap(([path, old]) => {
    const isTaken = old.has === 'content'
    const fault = writesPages ? writePage(old, written) : isTaken && old.fault
    // A host's rule can serve a path that no file in this folder can.
    if (!fault || (files.length > 0 && !isUnder(output.servedAt, path))) return []
    const message = isTaken
      ? `\`${path}\` does not redirect: ${fault}. If that is left from an earlier build, remove it.`
      : `No redirect page was written for \`${path}\`: ${fault}. If it needs one, use a format for your host.`
    return warning('skipped-redirect', place, message)
  })
  return [...files.flatMap(({ warnings }) => warnings), ...skipped]
}
