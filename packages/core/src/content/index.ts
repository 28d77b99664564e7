// The rules that the site scanner and the integrations share. They are not part of the public API.
export { describe, messageOf } from '../errors.ts'
export {
  type Frontmatter,
  type FrontmatterFormat,
  localeIn,
  parseFrontmatter,
} from '../frontmatter/frontmatter.ts'
export { readAttributes } from '../headings/attributes.ts'
export { MOVED_ANCHORS_SCRIPT } from '../headings/decorate.ts'
export { idFinder, readingsOf } from '../headings/find-id.ts'
export { githubAnchors, githubLookup } from '../headings/github.ts'
export { escapeHtml, readTags } from '../headings/html.ts'
export { assignIds, type Finding, type Heading, type IdHistory, parentsOf } from '../headings/ids.ts'
export { KANJI } from '../headings/kanji.ts'
export { HEADING_SCHEMA, type HeadingOptions } from '../headings/options.ts'
export { type Anchor, type HeadingSource, type Link, MAX_NESTING, readOutline } from '../headings/outline.ts'
export type { PageView, ResolvedLink, SiteView } from '../headings/site-view.ts'
export { transformDocument } from '../headings/transform.ts'
export { attributeOf, isJsx, type TreeEditor, type TreeNode } from '../headings/tree.ts'
export {
  aSlugRule,
  checkSlugRule,
  compileSlugRule,
  type NamingFor,
  type SlugRule,
} from '../naming/slug-rule.ts'
export * from '../options/check.ts'
export { aLocale, isLocale, languageOf } from '../options/locale.ts'
export { nearest } from '../options/nearest.ts'
export { indexKind, nameRoute, type RouteName, type RouteRules } from '../routes/route.ts'
export { limitSegment, pathFault } from '../routes/segment.ts'
export { createSluggerFrom, type Naming, namingFromOptions } from '../slug/slugger.ts'
export { decodeUrlPart, encodeUrlPart } from '../text/url.ts'
export { isWordPart } from '../unicode/category.ts'
export { CodePointTable } from '../unicode/code-points.ts'
export { isUnspaced, scriptOf } from '../unicode/script.ts'
