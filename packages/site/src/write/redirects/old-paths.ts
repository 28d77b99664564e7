// What is to become of each old path in a build's output.

import { readFileSync } from 'node:fs'
import { isForbiddenName, projectPath } from '../../files/names.ts'
import type { RedirectTable } from '../../place/redirect-table.ts'
import { GENERATOR } from '../../read/html/own-redirect.ts'
import { encodePath, isUnder, servedKey, withoutIndexFile } from '../../urls/paths.ts'
import { copyOfPage, redirectPage } from './html-page.ts'
import { filesAt, type OutputFolder } from './output-folder.ts'

export interface PageOptions {
  /** Such as `https://example.com`, for canonical links. */
  origin?: string | undefined
  /** Whether an HTML file that is in the way is a framework's own redirect page, to be replaced. */
  replaces?: ((html: string, path: string) => boolean) | undefined
  /** Whether a path needs no HTML page, because a server answers for it. */
  skips?: ((path: string) => boolean) | undefined
}

export interface OldPath {
  /** What the output has there already: a page with content, or one that only forwards. */
  has?: 'content' | 'redirect' | undefined
  /** What the format `html` writes. */
  page?: { file: string; html: string | Buffer; isCopy?: true }
  /** Why it gets no page, where the user should know. */
  fault?: string
}

/** Real pages, too, send readers without JavaScript elsewhere. */
const NOSCRIPT = /<noscript\b.*?<\/noscript>/gis
const FORWARDS = /<meta\s(?=[^>]*http-equiv=["']?refresh)[^>]*content=["']?0\s*;/i

/** An old path that is a live page's in another spelling: `/Guide` or `/guide.html` for `/guide`. */
function planCopy(output: OutputFolder, path: string, to: string, origin: string): OldPath {
  const live = output.filesServedAt(path).filter((file) => !readFileSync(file).includes(GENERATOR))
  const files = filesAt(output.dir, output.servedAt, path)
  const [original] = live
  if (files.some((file) => live.includes(file))) return { has: 'content' }
  if (original === undefined) return { fault: `some hosts would serve it in place of \`${to}\`` }
  const file = files[0] as string
  const isIndex = (name: string) => /[\\/]index\.html$/.test(name)
  const url = withoutIndexFile(`${output.servedAt}/${projectPath(output.dir, original)}`)
  const base = isIndex(file) === isIndex(original) ? undefined : encodePath(url)
  return { page: { file, html: copyOfPage(readFileSync(original), origin + to, base), isCopy: true } }
}

function planRedirect(output: OutputFolder, path: string, html: string, { replaces }: PageOptions): OldPath {
  const found = output.filesServedAt(path).map((file) => ({ file, text: readFileSync(file, 'utf8') }))
  const foreign = found.filter(({ text }) => !text.includes(GENERATOR) && !replaces?.(text, path))
  const content = foreign.find(({ text }) => !FORWARDS.test(text.replace(NOSCRIPT, '')))
  const fault = `the output has a page of its own there, \`${projectPath(output.dir, (content ?? foreign[0])?.file ?? '')}\``
  if (content) return { has: 'content', fault }
  const files = filesAt(output.dir, output.servedAt, path)
  const there = found.find(({ file }) => files.includes(file))
  if (there && foreign.includes(there)) return { has: 'redirect', fault }
  return { has: there && 'redirect', page: { file: there?.file ?? (files[0] as string), html } }
}

/** `path` is a `pathKey`. */
export function planOldPath(
  table: RedirectTable,
  output: OutputFolder,
  path: string,
  options: PageOptions,
): OldPath {
  const { origin = '' } = options
  const [html, to] = [redirectPage(table, path, origin), table.redirectFrom(path)]
  if (html === undefined || options.skips?.(path)) return {}
  if (!isUnder(output.servedAt, path))
    return { fault: `it is outside \`${output.servedAt}\`, where the output is served` }
  const isRespelled = to !== undefined && servedKey(to) === servedKey(path)
  const planned = isRespelled ? planCopy(output, path, to, origin) : planRedirect(output, path, html, options)
  if (planned.page && isForbiddenName(projectPath(output.dir, planned.page.file)))
    return { has: planned.has, fault: 'Windows allows no file of that name' }
  if (!planned.page || output.contains(planned.page.file)) return planned
  return { has: planned.has, fault: 'its file would be outside the output folder' }
}
