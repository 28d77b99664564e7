export type { Heading } from '@permaslug/core/content'
export {
  type ContentFolder,
  defineConfig,
  type RedirectFormat,
  SITE_SCHEMA,
  type SiteOptions,
} from './config/options.ts'
export type { Host, Settings } from './config/settings.ts'
export { isMarkdown } from './files/names.ts'
export { writeText } from './files/write-text.ts'
export { type LockOptions, lockSite } from './lock/lock-site.ts'
export type { Manifest, Redirect, Route } from './manifest.ts'
export { pageDigest } from './page-digest.ts'
export { formatProblem, hasErrors, isLinkProblem, type Problem, RULES, throwOnErrors } from './problems.ts'
export { loadSite, Project } from './project.ts'
export { formatRedirects } from './redirects/format-redirects.ts'
export { redirectPage } from './redirects/html-page.ts'
export { type Middleware, redirectMiddleware } from './redirects/middleware.ts'
export { type WriteOptions, writeRedirects } from './redirects/write-redirects.ts'
export type { Site, SitePage } from './site.ts'
