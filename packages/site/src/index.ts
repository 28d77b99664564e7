export type { Heading } from '@permaslug/core/content'
export type { ListResult, UrlList } from './check/built/listed-urls.ts'
export { formatGuesses } from './check/guesses.ts'
export type { UrlChange } from './check/url-changes.ts'
export {
  type ContentFolder,
  defineConfig,
  type Permalink,
  type PermalinkRoute,
  type RedirectFormat,
  type SiteOptions,
} from './config/options.ts'
export type { Manifest, Route } from './place/manifest.ts'
export type { Redirect } from './place/redirect-table.ts'
export { formatProblem, hasErrors, type Problem, throwOnErrors } from './problems/problems.ts'
export { RULES, type Rule } from './problems/rules.ts'
export { type CheckBuiltOptions, type CheckBuiltResult, checkBuilt } from './run/built/check-built.ts'
export { type KeepOptions, type KeepResult, keepBuilt } from './run/built/keep-built.ts'
export { lockFromBuilt } from './run/built/lock-from-built.ts'
export { type LockOptions, lockSite } from './run/content/lock-site.ts'
export { loadSite, Project } from './run/content/project.ts'
export type { Site, SitePage } from './run/content/site.ts'
export { formatRedirects } from './write/redirects/format-redirects.ts'
export { type WriteOptions, writeRedirects } from './write/redirects/write-redirects.ts'
