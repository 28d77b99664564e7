// What our integrations share with the site. It is not part of the public API.

export { withoutRepeats } from './check/built/repeats.ts'
export { changesOf, guessesAmong } from './check/guesses.ts'
export { reportLock } from './check/lock-problems.ts'
export { addTo } from './collections.ts'
export { fileMatcher as matcher } from './config/globs.ts'
export { HOST_RECORD, type HostRecord, hostOfCollections } from './config/host-record.ts'
export { checkSiteOptions, SITE_SCHEMA } from './config/options.ts'
export { type Host, resolveSettings, type Settings } from './config/settings.ts'
export { correctUrl } from './correct-url.ts'
export { diffLock } from './diff-lock.ts'
export { type FileName, FileNames, lockedHeadings } from './file-names.ts'
export { isInside, isMarkdown, isMdx, projectPath } from './files/names.ts'
export { statOf } from './files/stat.ts'
export { writeText } from './files/write-text.ts'
export { LOCK_FILE, type Lock } from './lock/format.ts'
export type { LiveAnswer } from './lock/live-site.ts'
export { askLiveSite } from './lock/live-site.ts'
export { type LockState, lockPath, readLock, withLiveAnswer } from './lock/lock-file.ts'
export { frameworkRules } from './name/named-pages.ts'
export { pageDigest } from './page-digest.ts'
export {
  collisionKey,
  encodePath,
  isUnder,
  joinPath,
  pathKey,
  splitAnchor,
  withoutExtension,
} from './paths.ts'
export type { Plan } from './place/plan.ts'
export { planFinished } from './place/plan-finished.ts'
export { finishedTable, RedirectTable, redirectsOf } from './place/redirect-table.ts'
export { error, isLinkProblem, warning } from './problems.ts'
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
export { SiteFollower } from './site-follower.ts'
export { SourceLinks } from './source-links.ts'
export type { HostRules } from './write/redirects/format-redirects.ts'
export { type Middleware, redirectMiddleware } from './write/redirects/middleware.ts'
export { filesAt } from './write/redirects/output-folder.ts'
export type { RedirectSource } from './write/redirects/source.ts'
export { publicLockOf, saveLock } from './write/save-lock.ts'
export { hasOldIds, spliceOldIds } from './write/splice.ts'
