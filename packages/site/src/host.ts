// What our integrations share with the site. It is not part of the public API.

export { withoutRepeats } from './check/built/repeats.ts'
export { changesOf, guessesAmong } from './check/guesses.ts'
export { reportLock } from './check/lock-problems.ts'
export { fileMatcher as matcher } from './config/globs.ts'
export { HOST_RECORD, type HostRecord, hostOfCollections } from './config/host-record.ts'
export { checkSiteOptions, SITE_SCHEMA } from './config/options.ts'
export { type Host, resolveSettings, type Settings } from './config/settings.ts'
export { isInside, isMarkdown, isMdx, projectPath } from './files/names.ts'
export { statOf } from './files/stat.ts'
export { writeText } from './files/write-text.ts'
export { addTo } from './lists/collections.ts'
export { Queue } from './lists/queue.ts'
export { LOCK_FILE, type Lock } from './lock/format.ts'
export type { LiveAnswer } from './lock/live-site.ts'
export { type LockState, lockPath, openLock, readLock, withLiveCopy } from './lock/lock-file.ts'
export { frameworkRules } from './name/named-pages.ts'
export type { Plan } from './place/plan.ts'
export { planFinished } from './place/plan-finished.ts'
export { finishedTable, RedirectTable, redirectsOf } from './place/redirect-table.ts'
export { error, isLinkProblem, warning } from './problems/problems.ts'
export { type BuiltFile, pathOfFile } from './read/html/built-files.ts'
export { isLockable, readBuiltSite, readIdsOf } from './read/html/built-site.ts'
export { readFragment } from './read/html/html-page.ts'
export { contentFileAt, FrontmatterStore } from './read/markdown/frontmatter-store.ts'
export type { Page } from './read/markdown/page.ts'
export { escapeHeadingIds } from './read/markdown/parse.ts'
export { loadParser } from './read/markdown/satteri.ts'
export { withTypedSlug } from './read/markdown/typed-slug.ts'
export type { ContentFile } from './read/markdown/walk.ts'
export type { Claim, FinishedPage } from './read/outline.ts'
export { pageDigest } from './run/content/page-digest.ts'
export { SiteFollower } from './run/content/site-follower.ts'
export { type FileName, FileNames, lockedHeadings } from './run/framework/file-names.ts'
export { SourceLinks } from './run/framework/source-links.ts'
export { correctUrl } from './run/record/correct-url.ts'
export { diffLock } from './run/record/diff-lock.ts'
export { loadRedirects } from './run/record/load-redirects.ts'
export {
  collisionKey,
  encodePath,
  isUnder,
  joinPath,
  pathKey,
  splitAnchor,
  splitUrl,
  withoutExtension,
} from './urls/paths.ts'
export type { HostRules } from './write/redirects/format-redirects.ts'
export { type VercelRedirect, vercelRedirects } from './write/redirects/formats/vercel.ts'
export { type Middleware, redirectMiddleware } from './write/redirects/middleware.ts'
export { filesAt } from './write/redirects/output-folder.ts'
export type { RedirectSource } from './write/redirects/source.ts'
export { publicLockOf, saveLock } from './write/save-lock.ts'
export { hasOldIds, spliceOldIds } from './write/splice.ts'
