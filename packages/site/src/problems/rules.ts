/** Every kind of problem, with its usual severity. `links` means that the option `links` sets it. */
export const SEVERITIES = {
  'route-collision': 'error',
  'invalid-slug': 'error',
  'invalid-frontmatter': 'error',
  'invalid-mdx': 'warning',
  'unreadable-file': 'error',
  'duplicate-id': 'warning',
  'missing-dictionary': 'warning',
  'romanized-script': 'warning',
  'missing-page': 'links',
  'missing-anchor': 'links',
  'outdated-link': 'warning',
  'script-anchor': 'warning',
  'doubled-slash': 'warning',
  'unchecked-link': 'warning',
  'wrong-base': 'links',
  'removed-page': 'warning',
  'removed-anchor': 'warning',
  'leftover-page': 'warning',
  'stale-lock': 'error',
  'first-deploy': 'warning',
  'offline-build': 'warning',
  'cached-lock': 'warning',
  'unread-submodule': 'warning',
  'invalid-redirect': 'warning',
  'skipped-redirect': 'warning',
  'too-many-redirects': 'warning',
  'unbuilt-route': 'warning',
  'unknown-collection': 'warning',
  'skipped-plugin': 'warning',
  'unknown-file': 'warning',
} as const

export type Rule = keyof typeof SEVERITIES

/** The rules whose usual severity is one of these. */
export type RuleWith<Severity> = {
  [Each in Rule]: (typeof SEVERITIES)[Each] extends Severity ? Each : never
}[Rule]

/** Every kind of problem that content can have. */
export const RULES = Object.keys(SEVERITIES) as readonly Rule[]
