// The files that a browser would load for a piece of CSS.
import { type CSSToken, TokenType, tokenizer } from '@csstools/css-tokenizer'

export interface CssLink {
  url: string
  offset: number
  /** It is another style sheet. */
  isImport: boolean
}

const MAY_LINK = /url\(|@import|image-set\(/i
/** The functions in which a plain string is a URL. */
const TAKES_URLS = /^(?:url|(?:-webkit-)?image-set)$/
/** Properties that only Internet Explorer and early Firefox loaded files for. */
const DEAD_PROPERTY = /^(?:(?:-ms-)?behavior|-moz-binding)$/
/** Font formats that today's browsers pass over without a request. */
const DEAD_FONT = /\.(?:eot|svg)(?:$|[?#])/i
const STARTS_AT_ROOT = /^(?:\/|https?:)/i

/** A declaration or the head of a rule: the tokens up to the next `;`, `{` or `}`. */
interface Statement {
  /** The property or the at-rule, such as `src` or `@import`, in lower case. */
  name: string | undefined
  /** The functions that are open. A plain bracket is `''`. */
  functions: string[]
  hasLink: boolean
}

function isLoaded(url: string, { name = '', hasLink }: Statement): boolean {
  // `@supports` and `@namespace` name URLs without loading them.
  if (name.startsWith('@')) return name === '@import' && !hasLink
  // The later fonts of a list are fallbacks for old browsers.
  if (name === 'src') return !hasLink && !DEAD_FONT.test(url)
  // A relative URL in a custom property starts from wherever the property is used.
  if (name.startsWith('--')) return STARTS_AT_ROOT.test(url)
  return !DEAD_PROPERTY.test(name)
}

function urlOf(token: CSSToken, { name, functions }: Statement): string | undefined {
  if (token[0] === TokenType.URL) return token[4].value
  if (token[0] !== TokenType.String) return undefined
  const inside = functions.at(-1)
  return (inside === undefined ? name === '@import' : TAKES_URLS.test(inside)) ? token[4].value : undefined
}

export function scanCss(css: string): CssLink[] {
  if (!MAY_LINK.test(css)) return []
  const links: CssLink[] = []
  const tokens = tokenizer({ css })
  let statement: Statement = { name: undefined, functions: [], hasLink: false }
  for (let token = tokens.nextToken(); token[0] !== TokenType.EOF; token = tokens.nextToken()) {
    switch (token[0]) {
      case TokenType.Semicolon:
      case TokenType.OpenCurly:
      case TokenType.CloseCurly:
        statement = { name: undefined, functions: [], hasLink: false }
        break
      case TokenType.AtKeyword:
        statement.name ??= `@${token[4].value.toLowerCase()}`
        break
      case TokenType.Ident:
        statement.name ??= token[4].value.toLowerCase()
        break
      case TokenType.Function:
        statement.functions.push(token[4].value.toLowerCase())
        break
      case TokenType.OpenParen:
        statement.functions.push('')
        break
      case TokenType.CloseParen:
        statement.functions.pop()
        break
      default: {
        const url = urlOf(token, statement)?.trim()
        if (!url || url.startsWith('#') || !isLoaded(url, statement)) break
        statement.hasLink = true
        links.push({ url, offset: token[2], isImport: statement.name === '@import' })
      }
    }
  }
  return links
}
