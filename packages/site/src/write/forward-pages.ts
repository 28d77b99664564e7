// A generator's own redirect page, such as Hugo writes for an alias, knows nothing of the sections that the old page
// had. Most drop the anchor, and none can send one anchor to another page.

import type { Plan } from '../place/plan.ts'
import type { RedirectTable } from '../place/redirect-table.ts'
import { scriptElement } from '../read/html/additions.ts'
import { findLandmarks } from '../read/html/landmarks.ts'
import { scanLinks } from '../read/html/links.ts'
import { pathKey, resolveOn } from '../urls/paths.ts'
import type { LinkStyle } from './link-style.ts'
import type { Addition } from './splice.ts'

/** The script acts only on a URL with an anchor. `stop` keeps the page's own redirect from winning the race. */
const SCRIPT = [
  '{const{to,moved}=document.currentScript.dataset;let id=location.hash.slice(1);try{id=decodeURIComponent(id)}catch{}',
  'const url=new Map(JSON.parse(moved)).get(id)??(id&&to&&to+location.hash);',
  'if(url){stop();location.replace(url)}}',
].join('')

export interface OldSections {
  /** The ids that belong on another page than the one that it forwards to, each with its encoded URL. */
  moved: readonly (readonly [id: string, url: string])[]
  /** A page was published at its path, and the one that it forwards to has sections. */
  hasHeirs: boolean
}

export function oldSectionsAt(path: string, { owners }: Plan, table: RedirectTable): OldSections {
  const redirect = owners.redirects.get(pathKey(path))
  const hasHeirs = redirect?.isLocked === true && redirect.page.sections.length > 1
  return { moved: table.movedFrom(path), hasHeirs }
}

export function forwardAdditions(
  html: string,
  { moved, hasHeirs }: OldSections,
  style: LinkStyle,
): Addition[] {
  const { forward } = scanLinks(html)
  const to = hasHeirs && forward && !forward.keepsFragment && isPlainUrl(forward.url) ? forward.url : ''
  if (to === '' && moved.length === 0) return []
  const targets = JSON.stringify(moved.map(([id, url]) => [id, style.link(url)]))
  return [
    [
      findLandmarks(html).scriptsStart,
      scriptElement({ to, moved: targets, ...style.data }, style.script(SCRIPT)),
    ],
  ]
}

/** Whether our script may add an anchor to this target. It must not run a `javascript:` URL, or replace an anchor that is there. */
function isPlainUrl(url: string): boolean {
  return !url.includes('#') && /^https?:$/.test(resolveOn('/', url)?.protocol ?? '')
}
