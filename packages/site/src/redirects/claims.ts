import { describe, pathFault } from '@permaslug/core/content'
import { type Page, placeOfKey } from '../pages/page.ts'
import { type Problem, warning } from '../problems.ts'

/** A path that a page's front matter asks to have redirected to it. */
export interface Claim {
  from: string
  key: 'aliases' | 'redirect_from'
}

const NONE = { claims: [], problems: [] }

export function readClaims(page: Page): { claims: Claim[]; problems: Problem[] } {
  const { frontmatter } = page
  if (frontmatter.aliases === undefined && frontmatter.redirect_from === undefined) return NONE
  const claims: Claim[] = []
  const problems: Problem[] = []
  for (const key of ['aliases', 'redirect_from'] as const) {
    for (const value of [frontmatter[key] ?? []].flat()) {
      const text =
        typeof value === 'string' || typeof value === 'number' ? String(value).trim().normalize('NFC') : ''
      // Note-taking tools use `aliases` for other names of a page.
      if (key === 'aliases' && !text.startsWith('/')) continue
      const fault = text === '' ? 'it has no text' : pathFault(text)
      if (fault === undefined) claims.push({ from: `/${text}`.replace(/\/+/g, '/'), key })
      else
        problems.push(
          refusal(page, key, `${describe(value)} is no path: ${fault}. Write one such as \`/old/page\`.`),
        )
    }
  }
  return { claims, problems }
}

export function refusal(page: Page, key: Claim['key'], reason: string): Problem {
  return warning('invalid-redirect', placeOfKey(page, key), `In front matter \`${key}\`, ${reason}`)
}
