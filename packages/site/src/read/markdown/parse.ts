import {
  type FrontmatterFormat,
  MAX_NESTING,
  messageOf,
  readAttributes,
  type TreeNode,
} from '@permaslug/core/content'
import { parser } from './satteri.ts'

export interface SplitSource {
  matter: { text: string; format: FrontmatterFormat } | undefined
  /** With blank lines in place of the front matter, so that every line keeps its number. */
  body: string
}

export interface ParsedBody {
  tree: TreeNode
  /** The text that the tree's positions refer to. */
  source: string
  /** Why MDX had to be read as Markdown. */
  mdxError?: { message: string; line: number; column: number }
}

const FRONTMATTER = /^(---|\+\+\+)[ \t]*\n(?:([\s\S]*?)\n)??\1[ \t]*(?=\n|$)/
const LAST_BRACES = /(?<!\\)\{[^{}\n]*\}(?=[ \t#]*$)/gm
/** The parser takes quadratic time over these, so they are refused before it starts. */
const DEEP_CONTAINERS = new RegExp(`^(?:[ \\t]*(?:>|[-+*] |\\d{1,9}[.)] )){${MAX_NESTING}}`, 'm')
/** Several times this many overflow the stack of the parser, which ends the process. */
const MAX_BRACKETS = 2000

export function splitFrontmatter(source: string, mayBeLate: boolean): SplitSource {
  const blank = (mayBeLate && /^\s*\n/.exec(source)?.[0]) || ''
  const [found, fence, text = ''] = FRONTMATTER.exec(source.slice(blank.length)) ?? []
  if (found === undefined) return { matter: undefined, body: source }
  const whole = blank + found
  const body = '\n'.repeat(whole.split('\n').length - 1) + source.slice(whole.length)
  return { matter: { text: blank + text, format: fence === '+++' ? 'toml' : 'yaml' }, body }
}

function escapeIds(text: string): string {
  return text.replace(LAST_BRACES, (braces) => (readAttributes(braces) ? `\\${braces}` : braces))
}

function checkBrackets(source: string): void {
  let depth = 0
  for (const [bracket] of source.matchAll(/[()[\]{}]/g)) {
    depth = '([{'.includes(bracket) ? depth + 1 : Math.max(depth - 1, 0)
    if (depth > MAX_BRACKETS)
      throw new Error(`Its brackets nest deeper than the limit of ${MAX_BRACKETS} levels.`)
  }
}

function parseMarkdown(source: string): TreeNode {
  return parser().markdownToMdast(source, { features: { frontmatter: false } })
}

function parseMdx(body: string): ParsedBody {
  checkBrackets(body)
  const source = body.includes('#') ? escapeIds(body) : body
  const parse = (math: boolean) => ({
    source,
    tree: parser().mdxToMdast(source, { features: { frontmatter: false, math } }),
  })
  try {
    return parse(false)
  } catch (cause) {
    try {
      // Formulas are full of braces, which are valid only on a site that has a math plugin.
      return parse(true)
    } catch {
      const [, line = 1, column = 1, message = ''] = /^(?:(\d+):(\d+)\S* )?(.*)/.exec(messageOf(cause)) ?? []
      return {
        source,
        tree: parseMarkdown(source),
        mdxError: { message, line: Number(line), column: Number(column) },
      }
    }
  }
}

function headingEnds(node: TreeNode): number[] {
  return node.type === 'heading' ? [node.position?.end.line ?? 0] : (node.children ?? []).flatMap(headingEnds)
}

/** Makes `{#id}` valid for an MDX compiler that takes no syntax extension. Code that shows one stays as it is. */
export function escapeHeadingIds(mdx: string): string {
  if (escapeIds(mdx) === mdx) return mdx
  const text = mdx.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n')
  const ends = new Set(headingEnds(parseBody(splitFrontmatter(text, true).body, true).tree))
  const lines = text.split('\n')
  // An underlined heading ends a line below its text.
  const endsHeading = (index: number) =>
    ends.has(index + 1) || (ends.has(index + 2) && /^[\s>]*[-=]+\s*$/.test(lines[index + 1] ?? ''))
  return lines.map((line, index) => (endsHeading(index) ? escapeIds(line) : line)).join('\n')
}

export function parseBody(body: string, isMdx: boolean): ParsedBody {
  if (DEEP_CONTAINERS.test(body)) throw new Error(`It nests deeper than the limit of ${MAX_NESTING} levels.`)
  return isMdx ? parseMdx(body) : { source: body, tree: parseMarkdown(body) }
}
