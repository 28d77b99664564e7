import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import type { RedirectFormat } from '../../config/options.ts'
import { isInside, projectPath } from '../../files/names.ts'
import { readTextIfExists } from '../../files/read-text.ts'
import { statOf } from '../../files/stat.ts'
import { writeText } from '../../files/write-text.ts'
import { isUnder, joinPath, pathKey, splitAnchor } from '../../paths.ts'
import { type Problem, warning } from '../../problems.ts'
import { type FileFormat, formatRedirects, redirectFileName } from './format-redirects.ts'
import { GENERATOR, redirectPage } from './html-page.ts'
import type { RedirectSource } from './source.ts'

export interface WriteOptions {
  /** The path at which the output folder is served. By default `/`. */
  servedAt?: string | undefined
  /** Such as `https://example.com`, for canonical links. */
  origin?: string | undefined
  /** Whether an HTML file that is in the way is a framework's own redirect page, to be replaced. */
  replaces?: ((html: string, path: string) => boolean) | undefined
  /** Whether a path needs no HTML page, because a server answers for it. */
  skips?: ((path: string) => boolean) | undefined
}

const MAX_BYTES = 100_000_000

/** A symbolic link on the way could lead out of the folder. */
function staysInside(outDir: string, file: string): boolean {
  let existing = file
  while (!existsSync(existing)) existing = dirname(existing)
  return isInside(outDir, realpathSync(existing))
}

/** The files that a host may serve at a path. Frameworks write `old/index.html` or `old.html`. */
export function filesAt(outDir: string, servedAt: string, path: string): string[] {
  const name = path.slice(servedAt.length)
  const names = /\.html?$/i.test(name)
    ? [name]
    : [`${name}/index.html`, ...(name === '' ? [] : [`${name}.html`])]
  return names.map((each) => join(outDir, each))
}

function servedAtOf(site: RedirectSource, options: WriteOptions): string {
  return pathKey(joinPath(options.servedAt ?? site.settings.host.servedAt ?? ''))
}

/** In a folder that is not emptied between builds, an earlier redirect would hide a page that has come back. */
function removeOverruledPages(site: RedirectSource, outDir: string, options: WriteOptions): void {
  const servedAt = servedAtOf(site, options)
  const paths = site.redirectTable.routes.map(({ path }) => pathKey(path))
  for (const path of paths.filter((each) => isUnder(servedAt, each))) {
    for (const file of filesAt(outDir, servedAt, path)) {
      const stats = statOf(file)
      if (stats?.isFile() && readFileSync(file).includes(GENERATOR) && staysInside(outDir, file)) rmSync(file)
    }
  }
}

function writePage(
  site: RedirectSource,
  outDir: string,
  path: string,
  options: WriteOptions,
): string | undefined {
  const html = redirectPage(site.redirectTable, path, options.origin)
  if (html === undefined || options.skips?.(path)) return undefined
  const servedAt = servedAtOf(site, options)
  if (!isUnder(servedAt, path)) return `it is outside \`${servedAt}\`, where the output is served`
  const files = filesAt(outDir, servedAt, path)
  const file = files.find((each) => statOf(each)?.isFile()) ?? (files[0] as string)
  if (!staysInside(outDir, file)) return 'its file would be outside the output folder'
  try {
    const there = existsSync(file) ? readFileSync(file, 'utf8') : GENERATOR
    if (!there.includes(GENERATOR) && !options.replaces?.(there, path))
      return 'the output has a page of its own there'
    writeText(file, html, { fsync: false })
    return undefined
  } catch (cause) {
    return messageOf((cause as Error).cause ?? cause)
  }
}

function writePages(site: RedirectSource, outDir: string, options: WriteOptions): Problem[] {
  const { redirects, movedAnchors } = site.redirectTable
  const paths = new Set([...redirects, ...movedAnchors].map(({ from }) => pathKey(splitAnchor(from)[0])))
  return [...paths].flatMap((path) => {
    const fault = writePage(site, outDir, path, options)
    const message = `No redirect page was written for \`${path}\`: ${fault}. If it needs one, use a format for your host.`
    return fault
      ? warning('skipped-redirect', { file: projectPath(site.settings.root, outDir) }, message)
      : []
  })
}

function prepareFile(
  site: RedirectSource,
  outDir: string,
  format: FileFormat,
): { file: string; text: string; warnings: Problem[] } {
  const file = join(outDir, redirectFileName(format))
  let existing: string | undefined
  try {
    if (!staysInside(outDir, file))
      throw new Error('It is a symbolic link that leads out of the output folder. Make it a file.')
    existing = readTextIfExists(file, MAX_BYTES)
  } catch (cause) {
    throw new PermaslugError('write-failed', `Cannot add redirects to ${file}. ${messageOf(cause)}`, {
      cause,
    })
  }
  return { file, ...formatRedirects(site, format, existing) }
}

/** Writes the site's redirects into a build's output folder, and gives warnings for those that it could not. */
export function writeRedirects(
  site: RedirectSource,
  outDir: string,
  formats: readonly RedirectFormat[] = site.settings.redirects,
  options: WriteOptions = {},
): Problem[] {
  try {
    mkdirSync(outDir, { recursive: true })
  } catch (cause) {
    throw new PermaslugError(
      'write-failed',
      `Cannot write redirects to ${outDir}: ${messageOf(cause)}. Name a folder that can be written to.`,
      { cause },
    )
  }
  const dir = realpathSync(resolve(outDir))
  // All are read before any is written, so one that is damaged changes nothing.
  const files = formats.flatMap((format) => (format === 'html' ? [] : prepareFile(site, dir, format)))
  for (const { file, text } of files) writeText(file, text)
  removeOverruledPages(site, dir, options)
  return [
    ...files.flatMap(({ warnings }) => warnings),
    ...(formats.includes('html') ? writePages(site, dir, options) : []),
  ]
}
