// Changes the targets of links in Markdown and MDX files, and no other byte.
import { join } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { type Link, messageOf } from '@permaslug/core/content'
import { decodeHTMLStrict } from 'entities/decode'
import type { LinkFix } from '../check/links/resolver.ts'
import { readEditable, withPlainLineEnds } from '../files/read-text.ts'
import { writeText } from '../files/write-text.ts'
import { groupBy } from '../lists/collections.ts'
import { MAX_BYTES, parseDocument } from '../read/markdown/page.ts'
import { loadParser } from '../read/markdown/satteri.ts'

/** A link that was changed, at its place in the file. */
export interface FixedLink extends LinkFix {
  line: number
  column: number
}

/** Spaces, which may go on in the next line of a block quote. */
const GAP = /[ \t]*(?:(?:\r\n?|\n)[ \t>]*)?/.source
/** What may follow `](` or `]:`, and what may follow `href=`. The last group that matches is the target. */
const TARGETS = [
  `\\][(:](?=${GAP}(?:<((?:[^<>\\\\\\r\\n]|\\\\.)*)>|([^\\s<]\\S{0,4096})))`,
  `\\bhref${GAP}=(?=${GAP}(?:\\{\\s*)?(?:"([^"]*)"|'([^']*)'|\`([^\`]*)\`|([^\\s"'>]+)))`,
].join('|')
const BARE_GROUP = 2

interface Span {
  start: number
  end: number
}

/** A target without angle brackets ends at the first `)` that it did not open. */
function bareLength(text: string): number {
  let depth = 0
  for (const { 0: mark, index } of text.matchAll(/\\.|[()]/g)) {
    if (mark === '(') depth++
    else if (mark === ')' && depth-- === 0) return index
  }
  return text.length
}

const unescaped = (raw: string) => decodeHTMLStrict(raw.replace(/\\([!-/:-@[-`{-~])/g, '$1'))

/** The places where one of these URLs stands as a link's target would. Some may be in code or in an image. */
function findSpans(text: string, urls: ReadonlyMap<string, unknown>): Span[] {
  const spans: Span[] = []
  for (const match of text.matchAll(new RegExp(TARGETS, 'dgi'))) {
    const group = match.findLastIndex((each) => each !== undefined)
    const start = match.indices?.[group]?.[0] as number
    const whole = match[group] as string
    const isInline = group === BARE_GROUP && match[0] === ']('
    const raw = isInline ? whole.slice(0, bareLength(whole)) : whole
    if ((urls.has(raw) || urls.has(unescaped(raw))) && start >= (spans.at(-1)?.end ?? 0))
      spans.push({ start, end: start + raw.length })
  }
  return spans
}

function replaceSpans(text: string, spans: Span[], replace: (raw: string, index: number) => string): string {
  const parts = spans.map(
    ({ start, end }, index) =>
      text.slice(spans[index - 1]?.end ?? 0, start) + replace(text.slice(start, end), index),
  )
  return parts.join('') + text.slice(spans.at(-1)?.end ?? 0)
}

/** What the old and the new link share stays as it was typed, such as a query with `&amp;` in it. */
function retype(raw: string, { from, to }: LinkFix): string {
  if (raw === from) return to
  const shares = (text: string) => to.includes(unescaped(text))
  const query = /\?(?:&#\w+;|[^#])*/.exec(raw)?.[0]
  const path = /^(?:&#\w+;|[^?#])+/.exec(raw)?.[0]
  return [path, query].reduce<string>(
    (link, part) => (part && shares(part) ? link.replace(unescaped(part), () => part) : link),
    to,
  )
}

/**
 * Only the parser knows which spans are links. So each span gets a numbered marker, and the markers that the
 * parser then finds as targets are the links. The result is parsed once more, to prove that it has the new targets.
 */
function fixText(
  text: string,
  fixes: readonly LinkFix[],
  linksOf: (text: string) => Link[],
): { text: string; fixed: FixedLink[] } {
  const byUrl = new Map(fixes.map((fix) => [fix.from, fix]))
  const [links, spans] = [linksOf(text), findSpans(text, byUrl)]
  const marked = linksOf(replaceSpans(text, spans, (_, index) => `permaslug-mark-${index}`))
  const fixOfSpan = new Map<number, FixedLink>()
  const expected = links.map(({ url, line, column }, index) => {
    const [fix, mark] = [byUrl.get(url), /^permaslug-mark-(\d+)$/.exec(marked[index]?.url ?? '')]
    if (!fix || !mark) return url
    fixOfSpan.set(Number(mark[1]), { ...fix, line, column })
    return fix.to
  })
  const result = replaceSpans(text, spans, (raw, index) => {
    const fix = fixOfSpan.get(index)
    return fix ? retype(raw, fix) : raw
  })
  const found = linksOf(result).map(({ url }) => url)
  const isProven = JSON.stringify(found) === JSON.stringify(expected)
  return isProven ? { text: result, fixed: [...fixOfSpan.values()] } : { text, fixed: [] }
}

export interface FixOptions {
  root: string
  dryRun?: boolean | undefined
  allowsLateFrontmatter?: boolean | undefined
}

/** Applies the fixes, and returns the links that it changed. Every file is read before any is written. */
export async function fixLinks(fixes: readonly LinkFix[], options: FixOptions): Promise<FixedLink[]> {
  const { root, dryRun, allowsLateFrontmatter } = options
  await loadParser()
  const edits = [...groupBy(fixes, ({ file }) => file)].map(([file, own]) => {
    const linksOf = (text: string) =>
      parseDocument(file, () => withPlainLineEnds(text), { allowsLateFrontmatter }).links
    try {
      const { text, encode } = readEditable(join(root, file), MAX_BYTES)
      const result = fixText(text, own, linksOf)
      return { file, bytes: encode(result.text), fixed: result.fixed }
    } catch (cause) {
      const message = `Cannot mend the links in ${file}. ${messageOf(cause)} Nothing was written.`
      throw new PermaslugError('invalid-input', message, { cause })
    }
  })
  for (const { file, bytes, fixed } of edits)
    if (!dryRun && fixed.length > 0) writeText(join(root, file), bytes)
  return edits.flatMap(({ fixed }) => fixed)
}
