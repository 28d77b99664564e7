// What our integrations and the command share with the site. It is not part of the public API.

export {
  applyBaseline,
  type Baseline,
  type BaselineResult,
  baselineOf,
  readBaseline,
  writeBaseline,
} from './check/baseline.ts'
export { formatVersions } from './check/guesses.ts'
export type { LinkFix } from './check/links/resolver.ts'
export { HOST_RECORD, type HostRecord, hostOfRecord, type LoadedFolder } from './config/host-record.ts'
export { checkSiteOptions, SITE_SCHEMA } from './config/options.ts'
export { type Host, resolveSettings, type Settings } from './config/settings.ts'
export { locator } from './files/locator.ts'
export { isInside, isMarkdown, projectPath } from './files/names.ts'
export { statOf } from './files/stat.ts'
export { writeText } from './files/write-text.ts'
export { addTo } from './lists/collections.ts'
export { Queue } from './lists/queue.ts'
export { LOCK_FILE } from './lock/format.ts'
export type { LiveAnswer } from './lock/live-site.ts'
export { readLock } from './lock/lock-file.ts'
export { error, isLinkProblem, warning } from './problems/problems.ts'
export { faultOf, type Grouping, groupByCause, withoutRepeats } from './problems/repeats.ts'
export { escapeHeadingIds } from './read/markdown/parse.ts'
export { withTypedSlug } from './read/markdown/typed-slug.ts'
export { MAX_SITEMAP_BYTES, scanSitemap } from './read/sitemap.ts'
export { pageDigest } from './run/content/page-digest.ts'
export { SiteFollower } from './run/content/site-follower.ts'
export type { FrameworkBuild } from './run/framework/build.ts'
export { type FileName, type FileNames, slugOfFile } from './run/framework/file-names.ts'
export type { FrameworkOutput, SeenPage } from './run/framework/output.ts'
export type { PredictedSite, Prediction } from './run/framework/predicted-site.ts'
export { FrameworkProject } from './run/framework/project.ts'
export { ShownFiles } from './run/framework/shown-files.ts'
export { type AskedCorrection, correctUrl, correctUrls } from './run/record/correct-url.ts'
export { diffLock } from './run/record/diff-lock.ts'
export { loadRedirects } from './run/record/load-redirects.ts'
export { collisionKey, isUnder, joinPath, pathKey, splitUrl } from './urls/paths.ts'
export { type FixedLink, fixLinks } from './write/fix-links.ts'
export type { HostRules } from './write/redirects/format-redirects.ts'
export { type VercelRedirect, vercelRedirects } from './write/redirects/formats/vercel.ts'
export { type Middleware, redirectMiddleware } from './write/redirects/middleware.ts'
export { PAGE_SCRIPTS } from './write/splice.ts'
