import { describe, type Frontmatter, pathFault } from '@permaslug/core/content'
import { type Place, type Problem, warning } from '../../problems/problems.ts'
import type { Claim } from '../outline.ts'

export interface Claims {
  claims: readonly Claim[]
  /** These problems are reported only if the page is no draft. */
  claimProblems: readonly Problem[]
}

const NONE: Claims = { claims: [], claimProblems: [] }

/** The paths that front matter asks to have redirected to its page. */
export function readClaims(frontmatter: Frontmatter, placeOf: (key: string) => Place): Claims {
  if (frontmatter.aliases === undefined && frontmatter.redirect_from === undefined) return NONE
  const claims: Claim[] = []
  const claimProblems: Problem[] = []
  for (const key of ['aliases', 'redirect_from'] as const) {
    const [origin, place] = [`In front matter \`${key}\``, placeOf(key)]
    for (const value of [frontmatter[key] ?? []].flat()) {
      const text =
        typeof value === 'string' || typeof value === 'number' ? String(value).trim().normalize('NFC') : ''
      // Note-taking tools use `aliases` for other names of a page.
      if (key === 'aliases' && !text.startsWith('/')) continue
      const fault = text === '' ? 'it has no text' : pathFault(text)
      if (fault === undefined) claims.push({ from: `/${text}`.replace(/\/+/g, '/'), origin, place })
      else {
        const message = `${origin}, ${describe(value)} is no path: ${fault}. Write one such as \`/old/page\`.`
        claimProblems.push(warning('invalid-redirect', place, message))
      }
    }
  }
  return { claims, claimProblems }
}
