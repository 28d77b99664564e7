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
export type { CheckBuiltOptions, CheckBuiltResult } from './run/built/check-built.ts'
export type { KeepOptions, KeepResult } from './run/built/keep-built.ts'
export type { LockOptions } from './run/content/lock-site.ts'
export type { SitePage } from './run/content/site.ts'
export {
  checkBuilt,
  formatRedirects,
  keepBuilt,
  loadSite,
  lockFromBuilt,
  lockSite,
  Project,
  type Site,
  type WriteOptions,
  writeRedirects,
} from './run/public.ts'
