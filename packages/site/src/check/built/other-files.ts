// The links of a built site that are in no page: in style sheets, sitemaps, `llms.txt` and a host's rules.
import { locator } from '../../files/locator.ts'
import { readText } from '../../files/read-text.ts'
import type { Problem } from '../../problems/problems.ts'
import { scanCss } from '../../read/css-links.ts'
import type { BuiltFile } from '../../read/html/built-files.ts'
import { decodeHtml, readHtmlBytes } from '../../read/html/decode.ts'
import type { HtmlLink } from '../../read/html/links.ts'
import { readDocument } from '../../read/markdown/page.ts'
import { loadParser } from '../../read/markdown/satteri.ts'
import type { HostRule } from '../../read/rules/host-rule.ts'
import { MAX_SITEMAP_BYTES, scanSitemap } from '../../read/sitemap.ts'
import type { LinkCheck, LinkSource } from './link-check.ts'
import { percentDecode, type RuleFile, type Server } from './server.ts'

type Links = Pick<LinkSource, 'links' | 'locate'>

const SITEMAP = /(?:^|\/)sitemap[^/]*\.xml$/i
const LLMS_TXT = /(?:^|\/)llms\.txt$/
/** The part of a rule's target before its first placeholder, up to a slash. */
const BEFORE_PLACEHOLDER = /^([^?#]*?\/)[^/?#]*?(?::[a-z_]|\$\d)/i

function styleSheetLinks({ absolute }: BuiltFile): Links {
  const { text } = decodeHtml(readHtmlBytes(absolute))
  const links = scanCss(text).map(
    ({ url, offset, isImport }): HtmlLink => ({ url, offset, kind: isImport ? 'style' : 'asset' }),
  )
  return { links, locate: locator(text) }
}

function sitemapLinks({ absolute }: BuiltFile): Links {
  const text = readText(absolute, MAX_SITEMAP_BYTES)
  // A generator that is not told the site's URL may write `None` or a bare name.
  const urls = scanSitemap(text).links.filter(({ url }) => /^(?:\/|https?:)/i.test(url))
  return {
    links: urls.map((link) => ({ ...link, kind: 'mention', isMetadata: true })),
    locate: locator(text),
  }
}

/** `llms.txt` is Markdown. Each link's offset is its index. */
function markdownLinks({ absolute }: BuiltFile): Links {
  const found = readDocument(absolute, 'llms.md').links.filter(({ url }) => url !== '')
  return {
    links: found.map(({ url }, offset) => ({ url, offset, kind: 'mention', isMetadata: true })),
    locate: (index) => ({ line: found[index]?.line ?? 1, column: found[index]?.column ?? 1 }),
  }
}

/** The URL that must exist for a rule to work. Of a target with placeholders, only its folder can be checked. */
function targetToCheck({ kind, key, to, isForced }: HostRule, server: Server): string | undefined {
  const isUnused = key !== undefined && !isForced && server.fileAt(key || '/') !== undefined
  // Vercel's functions are below `/api`, and are not in the output.
  if (kind === 'refusal' || isUnused || /^\/api(?:[/?]|$)/.test(to)) return undefined
  const folder = BEFORE_PLACEHOLDER.exec(to)?.[1]
  if (folder === undefined) return /:[a-z_]|\$\d/i.test(to) ? undefined : to
  return folder.startsWith('/') && server.isEmptyBelow(percentDecode(folder)) ? folder : undefined
}

/** Finds each rule's target as a whole word, after the target of the rule before it. */
function targetFinder(text: string): (target: string) => number {
  let cursor = 0
  const isEdge = (index: number) => /^[\s"']?$/.test(text.charAt(index))
  const find = (target: string, start: number) => {
    let at = text.indexOf(target, start)
    while (at >= 0 && !(isEdge(at - 1) && isEdge(at + target.length))) at = text.indexOf(target, at + 1)
    return at
  }
  return (target) => {
    const next = find(target, cursor)
    // The rewrites of a `vercel.json` may stand before its redirects.
    const at = next < 0 ? find(target, 0) : next
    if (at >= 0) cursor = at + target.length
    return Math.max(at, 0)
  }
}

function ruleSource({ file, text, rules }: RuleFile, server: Server): LinkSource {
  const offsetOf = targetFinder(text.replace(/^[ \t]*#.*/gm, (comment) => ' '.repeat(comment.length)))
  const links = rules.flatMap((rule): HtmlLink | [] => {
    const [offset, url] = [offsetOf(rule.to), targetToCheck(rule, server)]
    return url ? { url, offset, kind: 'mention' } : []
  })
  return { file, path: '/', links, locate: locator(text), remedy: 'Correct the rule, or remove it.' }
}

/** Call it once the pages are read. A style sheet counts only if a page loads it, as themes ship some that are unused. */
export async function checkOtherFiles(
  check: LinkCheck,
  files: readonly BuiltFile[],
  isExcluded: (name: string) => boolean,
): Promise<Problem[]> {
  const { server } = check
  const problems = server.ruleFiles.map((each) => check.problemsIn(ruleSource(each, server)))
  const add = (file: BuiltFile, read: (file: BuiltFile) => Links) => {
    if (isExcluded(file.name)) return
    try {
      problems.push(check.problemsIn({ file: check.nameOf(file), path: server.pathOf(file), ...read(file) }))
    } catch (cause) {
      check.reportUnreadable(file, cause)
    }
  }
  for (const file of files.filter(({ isLinked }) => !isLinked)) {
    if (SITEMAP.test(file.name)) add(file, sitemapLinks)
    if (!LLMS_TXT.test(file.name)) continue
    await loadParser()
    add(file, markdownLinks)
  }
  // The set grows while it is walked, by the sheets that are imported.
  for (const file of check.styleSheets) add(file, styleSheetLinks)
  return problems.flat()
}
