import {
  type Finding,
  type Heading,
  type HeadingOptions,
  type NamingFor,
  type SiteView,
  type TreeNode,
  transformDocument,
} from '@permaslug/core/content'
import type { VFile } from 'vfile'
import { editor } from './editor.ts'
import { docusaurus } from './frameworks/docusaurus.ts'
import { type Framework, nodesIn } from './frameworks/framework.ts'
import { mdsvex } from './frameworks/mdsvex.ts'
import type { readFrontmatter } from './frontmatter.ts'

declare module 'vfile' {
  interface DataMap {
    /** The document's headings, in order, with their ids. */
    headings: Heading[]
  }
}

export interface DocumentSettings extends ReturnType<typeof readFrontmatter> {
  namingFor: NamingFor
  options: HeadingOptions
  site: SiteView | undefined
}

const LINK_TO_FILE = /^(?![a-z][a-z\d+.-]*:|\/\/)[^?#]*\.mdx?(?:[?#]|$)/i
/** mdsvex's own extension. A name that starts with `+` is a route of SvelteKit's, and one with `_` a partial. */
const SVX_PAGE = /[\\/][^+_\\/][^\\/]*\.svx$/
const SVX_REASON =
  'A site does not read `.svx` files, so their headings are not in the lock. Name your pages `.md`, and list that in the `extensions` of mdsvex and SvelteKit.'

/** The file's absolute name, if the processor was given one. mdsvex calls it `filename`. */
export function pathOf(file: VFile & { filename?: string }): string | undefined {
  const path = file.path || file.filename
  return !path || /^(?:[a-z]:)?[\\/]/i.test(path) ? path || undefined : `${file.cwd}/${path}`
}

function frameworkOf(file: VFile): Framework | undefined {
  if ('filename' in file) return mdsvex
  return 'compilerName' in file.data && 'frontMatter' in file.data ? docusaurus : undefined
}

const printed = new Set<string>()

/** Most frameworks do not show a file's messages, so a set-up problem is also printed to the console, once. */
function warnOfSetUp(file: VFile, ruleId: string, reason: string): void {
  file.message(reason, { ruleId, source: 'permaslug' })
  if (!printed.has(reason)) console.warn(`Permaslug: warning: ${reason} [${ruleId}]`)
  printed.add(reason)
}

function reportNoPage(tree: TreeNode, file: VFile): void {
  const path = pathOf(file)
  const reason = path
    ? `\`${path}\` is no page of the site, so its links to files stay as they are written. If it should be one, check the options \`content\`, \`include\` and \`exclude\`.`
    : 'A document has no path, so the site cannot resolve its links or give it its old ids. Pass the processor `{ path, value }`.'
  if (!path || [...nodesIn(tree)].some(({ url }) => url && LINK_TO_FILE.test(url)))
    warnOfSetUp(file, 'unknown-file', reason)
  // A file outside the site that links to no other file loses nothing, so this is only a note.
  else file.message(reason, { ruleId: 'unknown-file', source: 'permaslug' }).fatal = undefined
}

function report(
  file: VFile,
  { message: reason, rule: ruleId, severity, suggestion, line, column }: Finding,
): void {
  const message = file.message(reason, { place: { line, column }, ruleId, source: 'permaslug' })
  message.fatal = severity === 'error'
  if (suggestion !== undefined) message.expected = [suggestion]
}

/** Gives one document its ids and links, and leaves its headings and problems on the file. */
export function applyToDocument(
  tree: TreeNode,
  file: VFile,
  { site, ...settings }: DocumentSettings,
): undefined {
  const path = pathOf(file)
  const page = path === undefined ? undefined : site?.page(path)
  if (site && SVX_PAGE.test(path ?? '')) warnOfSetUp(file, 'unknown-file', SVX_REASON)
  else if (site && !page) reportNoPage(tree, file)
  const framework = frameworkOf(file)
  const fault = framework?.setUpWarning?.(tree)
  if (fault) warnOfSetUp(file, 'skipped-plugin', fault)

  const finish = framework?.prepare(tree)
  const { headings, findings } = transformDocument(tree, editor, {
    ...settings,
    source: String(file),
    page: page && (framework?.adapt?.(page, tree) ?? page),
  })
  finish?.()
  file.data.headings = headings
  for (const finding of findings) report(file, finding)
}
