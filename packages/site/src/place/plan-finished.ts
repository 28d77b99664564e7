import type { Settings } from '../config/settings.ts'
import { compareText } from '../lists/collections.ts'
import { withoutCorrectedAnchors } from '../lock/corrections.ts'
import { LOCK_FILE, type Lock, withoutFiles } from '../lock/format.ts'
import { Editions } from '../match/editions/editions.ts'
import { matchPagesByEdition } from '../match/editions/match-editions.ts'
import { pairHeadings } from '../match/translations/pair-headings.ts'
import { pairPages } from '../match/translations/pair-pages.ts'
import { liveFile } from '../read/files.ts'
import type { FinishedPage, LivePage } from '../read/outline.ts'
import type { SectionPast } from './old-urls.ts'
import type { PageIds } from './page-ids.ts'
import { finishPlan, type Plan } from './plan.ts'
import { shareIds } from './shared-ids.ts'
import { traceUrls } from './url-history.ts'

/** A page's ids as they were built. Each old id that no element of the page has becomes an alias. */
function idsOf(page: FinishedPage, past: readonly SectionPast[]): PageIds {
  let present: ReadonlySet<string> | undefined
  const own = new Set(page.sections.flatMap(({ id, anchors = [] }) => [id, ...anchors]))
  const isFree = (id: string) => {
    if (own.has(id)) return false
    present ??= page.readIds()
    return !present.has(id) && own.add(id)
  }
  const headings = page.sections.slice(1).map(({ depth, text, id = '' }, index) => {
    const former = past[index + 1]?.urls.filter(({ home }) => home === page).map((url) => url.id) ?? []
    return { depth, text, id, line: 0, aliases: former.filter(isFree).sort(compareText) }
  })
  // A closure made here would keep all of `past` in memory.
  return { headings, others: page.readIds, problems: [] }
}

/** Plans pages that have their paths and ids already, as built pages do. It only adds old URLs. */
export function planFinished<Page extends FinishedPage>(
  pages: readonly Page[],
  stored: Lock,
  otherPaths?: ReadonlySet<string>,
  settings?: Settings,
  files: readonly LivePage[] = liveFilesOf(stored),
): Plan<Page> {
  const lock = withoutCorrectedAnchors(stored)
  const oldPages = withoutFiles(lock).pages
  const editions = new Editions(oldPages, pages, settings)
  const history = traceUrls(lock, pages, matchPagesByEdition(oldPages, pages, editions), editions, { files })
  const ids = new Map<LivePage, PageIds>()
  const pasts = new Map<LivePage, SectionPast[]>()
  for (const page of pages) {
    const past = history.oldUrls.pastOf(page)
    ids.set(page, idsOf(page, past))
    const hasOtherUrls = ({ urls }: SectionPast, index: number) =>
      urls.some(({ home, id }) => home !== page || id !== page.sections[index]?.id)
    if (!history.oldUrls.isSelfContained(page) && past.some(hasOtherUrls)) pasts.set(page, past)
  }
  if (settings?.sharedIds) shareIds(ids, pairHeadings(pairPages<LivePage>(pages, settings.sharedIds)))
  return { ...finishPlan(history, pages, ids, pasts), otherPaths }
}

function liveFilesOf({ pages }: Lock): LivePage[] {
  return pages.flatMap(({ path, bytes, removed }) =>
    bytes === undefined || removed ? [] : liveFile(path, bytes),
  )
}

/** The live pages of a lock, as they were when it was made. */
export function livePagesOf(lock: Lock): FinishedPage[] {
  return withoutFiles(lock).pages.flatMap(({ path, file, wanted, built, removed, anchors }) => {
    const sections = anchors.filter((anchor) => !anchor.removed)
    return removed
      ? []
      : {
          path,
          file,
          wanted,
          built,
          sections,
          claims: [],
          shown: file ?? LOCK_FILE,
          readIds: () => new Set(sections.map(({ id }) => id)),
        }
  })
}
