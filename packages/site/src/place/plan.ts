import type { Problem } from '../problems.ts'
import type { LivePage } from '../read/outline.ts'
import type { MovedAnchor } from './moved-anchors.ts'
import type { PageIds } from './page-ids.ts'
import type { UrlHistory } from './url-history.ts'

/** Every URL of a site, old and new, whichever reader read it. The redirects and the next lock are views of it. */
export interface Plan<Page extends LivePage = LivePage> extends UrlHistory {
  /** The pages that have a route and are no drafts. */
  published: readonly Page[]
  ids: ReadonlyMap<LivePage, PageIds>
  moved: MovedAnchor[]
  problems: Problem[]
}
