export type { Heading } from '@permaslug/core/content'
export { formatGuesses } from './check/guesses.ts'
export type { UrlChange } from './check/url-changes.ts'
export { type CheckBuiltOptions, type CheckBuiltResult, checkBuilt } from './check-built.ts'
export {
  type ContentFolder,
  defineConfig,
  type Permalink,
  type PermalinkRoute,
  type RedirectFormat,
  type SiteOptions,
} from './config/options.ts'
export { type KeepOptions, type KeepResult, keepBuilt } from './keep-built.ts'
export { lockFromBuilt } from './lock-from-built.ts'
export { type LockOptions, lockSite } from './lock-site.ts'
export type { Manifest, Route } from './place/manifest.ts'
export type { Redirect } from './place/redirect-table.ts'
export { formatProblem, hasErrors, type Problem, RULES, throwOnErrors } from './problems.ts'
export { loadSite, Project } from './project.ts'
export type { Site, SitePage } from './site.ts'
export { formatRedirects } from './write/redirects/format-redirects.ts'
export { type WriteOptions, writeRedirects } from './write/redirects/write-redirects.ts'
