import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { type BuiltFile, isLockable, pathKey, pathOfFile, projectPath, statOf } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'
import type { Marks, Region } from '../marks.ts'
import type { Session } from '../session.ts'
import type { Showing } from './own-pages.ts'

/** A page that Astro has prerendered. */
export interface OutputPage extends Showing {
  file: BuiltFile
  /** As Astro links to it. */
  path: string
  /** The HTML of each of its `files`. */
  html: Map<string, string>
}

export interface Output {
  dir: string
  files: BuiltFile[]
  pages: OutputPage[]
  /** The files that have marks in them: pages, and feeds too. */
  marked: BuiltFile[]
}

/** These hold no rendered Markdown, and can be large. */
const MEDIA = /\.(?:avif|gif|ico|jpe?g|mp[34]|pdf|png|svg|webm|webp|woff2?|ttf|zip)$/i
/** What Astro has compiled to render the pages with. Most of it is about to be removed. */
const SERVER_CODE = /^(?:\.prerender|_worker\.js)\/|\.mjs(?:\.map)?$/
const ERROR_PAGE = /^500(?:\/index)?\.html$/

/** One character for each byte, which is quick to make and leaves any encoding as it is. */
export const readBytes = (file: string): string => readFileSync(file, 'latin1')
export const decodeBytes = (bytes: string): string => Buffer.from(bytes, 'latin1').toString()

function listFiles(dir: string): BuiltFile[] {
  const entries = statOf(dir) ? readdirSync(dir, { recursive: true, withFileTypes: true }) : []
  return entries
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
    .sort()
    .map((absolute) => ({ absolute, name: projectPath(dir, absolute), isLinked: false }))
    .filter(({ name }) => !SERVER_CODE.test(name))
}

function pathOf(name: string, base: string, { build }: AstroConfig, trailingSlash: boolean): string {
  const path = pathOfFile(name, base)
  const isFolder = path.endsWith('/')
  if (path === '/') return path
  // In the format `directory`, only a page that was named so ends in `.html`.
  if (build.format === 'directory') return isFolder && !trailingSlash ? path.slice(0, -1) : path
  return isFolder ? path : path.replace(/\.html$/, trailingSlash ? '/' : '')
}

/** A file that a page shows twice, as for narrow and wide screens, counts once. */
function htmlByFile(text: string, regions: readonly Region[]): Map<string, string> {
  return new Map(
    regions.toReversed().map(({ file, start, end }) => [file, decodeBytes(text.slice(start, end))]),
  )
}

/** Finds Astro's pages in its output, and which files each one shows. What was copied from `public` is not read. */
export function readOutput(dir: string, { config, routes, settings }: Session, marks: Marks): Output {
  const publicDir = fileURLToPath(config.publicDir)
  const output: Output = { dir, files: listFiles(dir), pages: [], marked: [] }
  for (const file of output.files) {
    const { name, absolute } = file
    if (MEDIA.test(name) || name.startsWith(`${config.build.assets}/`)) continue
    if (statOf(join(publicDir, name))) continue
    const bytes = readBytes(absolute)
    const { text, regions } = marks.take(bytes)
    if (text.length < bytes.length) output.marked.push(file)
    if (!isLockable(file) || ERROR_PAGE.test(name)) continue
    const path = pathOf(name, routes.base, config, settings.trailingSlash)
    // An island's props can hold the HTML of entries that the page does not show.
    const html = htmlByFile(
      text,
      regions.filter(({ isEscaped }) => !isEscaped),
    )
    const title = decodeBytes(/<title[^>]*>([^<]*)/.exec(text)?.[1] ?? '')
    const key = pathKey(path)
    output.pages.push({ file, path, key, title, html, files: [...html.keys()], isFixed: routes.isFixed(key) })
  }
  return output
}
