import type { Place, Problem } from '../../problems/problems.ts'
import { joinAnchor, splitAnchor, splitUrl } from '../../urls/paths.ts'
import { scriptPattern, scriptSpelling } from '../script-anchors.ts'
import type { Address } from './addresses.ts'
import { type Finding, suggestionFor } from './explain.ts'
import { percentDecode } from './server.ts'

export interface ReportOptions {
  severity: Problem['severity']
  isIgnored(link: string): boolean
}

export interface FaultyLink {
  /** As it is written. */
  link: string
  /** The path that it starts from. */
  from: string
  to: Address | 'invalid'
  finding: Finding
  /** It is only an anchor on its own page. */
  isOnPage: boolean
  /** What to do about a dead link in this kind of file. */
  remedy: string | undefined
}

/** Gives nothing for a link that `ignoreLinks` matches. */
export function reportLink(place: Place, faulty: FaultyLink, options: ReportOptions): Problem | undefined {
  const { link, from, to, finding, isOnPage } = faulty
  const { rule, scriptStart, cause } = finding
  const target = typeof to === 'object' && !isOnPage ? percentDecode(joinAnchor(to.path, to.fragment)) : link
  const [path, fragment] = splitAnchor(target)
  const spellings = [link, percentDecode(splitUrl(link).path), target, path]
  if (scriptStart !== undefined) spellings.push(scriptSpelling(fragment, scriptStart))
  if (spellings.some((each) => each !== '' && options.isIgnored(each))) return undefined

  const severity = finding.isMild ? 'warning' : options.severity
  const fault = `\`${link}\` ${isOnPage ? finding.fault.replace('that page', 'this page') : finding.fault}.`
  if (scriptStart !== undefined)
    return { rule, severity, ...place, message: fault, suggestion: scriptPattern(scriptStart) }
  const suggestion = suggestionFor(finding, link, from)
  const advice = [suggestion && `Did you mean \`${suggestion}\`?`, finding.remedy].filter(Boolean).join(' ')
  const remedy = advice || (faulty.remedy ?? 'Correct the link, or list it in `ignoreLinks`.')
  const problem: Problem = { rule, severity, ...place, message: `${fault} ${remedy}` }
  if (suggestion) problem.suggestion = suggestion
  problem.target = target
  if (cause) problem.cause = cause
  return problem
}
