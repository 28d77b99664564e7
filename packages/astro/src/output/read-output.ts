import { readdirSync, readFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { type BuiltFile, isLockable, pathKey, pathOfFile, statOf } from '@permaslug/site/host'
import type { AstroConfig } from 'astro'
import type { Marks, Unmarked } from '../marks.ts'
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
  /** The files that have marks in them: pages, and feeds too. Each has what was read of it, if there was room. */
  marked: Map<BuiltFile, Unmarked | undefined>
}

/** These hold no rendered Markdown, and can be large. */
const MEDIA = /\.(?:avif|gif|ico|jpe?g|mp[34]|pdf|png|svg|webm|webp|woff2?|ttf|zip)$/i
/** What Astro has compiled to render the pages with. Most of it is about to be removed. */
const SERVER_CODE = /^(?:\.prerender|_worker\.js)\/|\.mjs(?:\.map)?$/
const ERROR_PAGE = /^500(?:\/index)?\.html$/

/** Holding the pages saves reading them twice, but a large site's must not all be in memory. */
const MOST_BYTES_HELD = 128_000_000

export const decodeBytes = (bytes: string): string => Buffer.from(bytes, 'latin1').toString()

function listFiles(dir: string): BuiltFile[] {
  const top = join(dir, sep)
  const entries = statOf(dir) ? readdirSync(dir, { recursive: true, withFileTypes: true }) : []
  return entries
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
    .sort()
    .map((absolute) => ({ absolute, name: absolute.slice(top.length).replaceAll(sep, '/'), isLinked: false }))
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
function htmlByFile({ text, regions }: Unmarked): Map<string, string> {
  // An island's props can hold the HTML of entries that the page does not show.
  const shown = regions.filter(({ isEscaped }) => !isEscaped).reverse()
  return new Map(shown.map(({ file, start, end }) => [file, decodeBytes(text.slice(start, end))]))
}

function titleOf(page: Buffer): string {
  const tag = page.indexOf('<title')
  const start = page.indexOf('>', tag) + 1
  return tag < 0 ? '' : page.toString('utf8', start, page.indexOf('<', start))
}

/** Finds Astro's pages in its output, and which files each one shows. What was copied from `public` is not read. */
export function readOutput(dir: string, { config, routes, settings }: Session, marks: Marks): Output {
  const publicDir = fileURLToPath(config.publicDir)
  const output: Output = { dir, files: listFiles(dir), pages: [], marked: new Map() }
  let held = 0
  for (const file of output.files) {
    const { name, absolute } = file
    if (MEDIA.test(name) || name.startsWith(`${config.build.assets}/`)) continue
    if (statOf(join(publicDir, name))) continue
    const bytes = readFileSync(absolute)
    const unmarked = marks.take(bytes)
    if (unmarked) {
      held += bytes.length
      output.marked.set(file, held < MOST_BYTES_HELD ? unmarked : undefined)
    }
    if (!isLockable(file) || ERROR_PAGE.test(name)) continue
    const path = pathOf(name, routes.base, config, settings.trailingSlash)
    const html = unmarked ? htmlByFile(unmarked) : new Map<string, string>()
    const title = titleOf(bytes)
    const key = pathKey(path)
    output.pages.push({ file, path, key, title, html, files: [...html.keys()], isFixed: routes.isFixed(key) })
  }
  return output
}
