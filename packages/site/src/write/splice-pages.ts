import { resolve } from 'node:path'
import { PermaslugError } from '@permaslug/core'
import { messageOf } from '@permaslug/core/content'
import { writeText } from '../files/write-text.ts'
import { groupBy } from '../lists/collections.ts'
import type { Plan } from '../place/plan.ts'
import { RedirectTable, redirectsOf } from '../place/redirect-table.ts'
import { isHtml } from '../read/html/built-files.ts'
import type { BuiltPage } from '../read/html/built-site.ts'
import { readHtmlBytes } from '../read/html/decode.ts'
import { encodePath } from '../urls/paths.ts'
import { borrowedIds } from './borrowed-ids.ts'
import { forwardAdditions, oldSectionsAt } from './forward-pages.ts'
import { linkStyle } from './link-style.ts'
import { findRoutedLinks } from './routed-links.ts'
import { hasOldIds, splice, spliceOldIds } from './splice.ts'

/** Gives each page of a build what its old ids need, and takes out what an earlier run added and none needs now. */
export function splicePages(plan: Plan<BuiltPage>, root: string, isPortable: boolean): void {
  const rewrite = (shown: string, file: string, edit: (bytes: Buffer) => Buffer) => {
    try {
      writeText(file, edit(readHtmlBytes(file)), { fsync: false })
    } catch (cause) {
      if (cause instanceof PermaslugError) throw cause
      const message = `Cannot add old anchors to ${shown}. ${messageOf(cause)}`
      throw new PermaslugError('write-failed', message, { cause })
    }
  }
  const table = new RedirectTable({ ...redirectsOf(plan), routes: plan.published })
  const routed = findRoutedLinks(plan, table)
  const arrivals = groupBy(plan.moved, ({ page }) => page)
  for (const page of plan.published) {
    const borrowed = borrowedIds(page, plan, table, arrivals)
    const oldIds = {
      path: page.path,
      headings: [...(plan.ids.get(page)?.headings ?? []), ...borrowed.headings],
      moved: [...table.movedFrom(page.path), ...borrowed.moved],
      isStatic: page.isStatic ?? false,
      links: routed.get(page),
      isPortable,
    }
    if (page.hasAdditions || hasOldIds(oldIds))
      rewrite(page.shown, page.absolute, (bytes) => spliceOldIds(bytes, oldIds))
    // The pages that forward to this one.
    for (const { from, place } of page.claims.filter(({ place }) => isHtml(place.file))) {
      const old = oldSectionsAt(from, plan, table)
      rewrite(place.file, resolve(root, place.file), (bytes) =>
        splice(bytes, (html) => forwardAdditions(html, old, linkStyle(encodePath(from), { isPortable }))),
      )
    }
  }
}
