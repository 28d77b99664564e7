// Finds sections by their ids and headings, on their own page.
import { groupBy, only } from '../lists/collections.ts'
import type { Pairing } from '../lists/pairing.ts'
import { isFinished } from '../read/outline.ts'
import { differsByQualifier, differsByTypo, headingOf, isDigest, nameOf } from './names.ts'
import type { Search } from './search.ts'
import { compareSections, type PlacedSection, wasRemoved } from './sections.ts'
import { sharesMost } from './similarity.ts'
import { SEARCH } from './thresholds.ts'

type KeyOf = (section: PlacedSection) => string | undefined

/** Gives no key to a section that was removed in an earlier build. */
const ifCurrent =
  (keyOf: KeyOf): KeyOf =>
  (section) =>
    section.old?.anchor.removed ? undefined : keyOf(section)

/** Pairs the sections of a page that suit each other and no third. */
function pairSuited(
  search: Search,
  { lost, fresh }: Pairing<PlacedSection>,
  suits: (lost: PlacedSection, fresh: PlacedSection) => boolean,
): void {
  if (Math.min(lost.size, fresh.size) > SEARCH.crowd) return
  search.pairChoices(lost, (section) =>
    wasRemoved(section) ? undefined : only([...fresh].filter((each) => suits(section, each))),
  )
}

/** A generator numbers repeated headings anew in each build, so its ids say less than an author's. */
export function byWrittenId(search: Search): void {
  search.onEachPage((onPage, page) =>
    onPage.inOrder(ifCurrent(({ id }) => (id && isFinished(page) && !isDigest(id) ? undefined : id))),
  )
}

/** Equal headings are told apart by their text. */
export function bySameHeading(search: Search): void {
  const withText: KeyOf = (section) => section.print && `${headingOf(section)}\n${section.print}`
  search.onEachPage((onPage) => {
    onPage.byUniqueKey(ifCurrent(headingOf))
    onPage.inOrder(ifCurrent((each) => (each.print ? `${withText(each)}\n${each.parent?.text}` : undefined)))
    onPage.byUniqueKey((section) => withText(section) || undefined)
  })
}

/** Such a section has stayed on its page, even if its text is from a template that other pages have too. */
export function byMendedTypo(search: Search): void {
  const isSameText = (lost: PlacedSection, fresh: PlacedSection) =>
    lost.print === fresh.print || (!lost.isMember && sharesMost(compareSections(lost, fresh)))
  search.onEachPage((onPage) =>
    pairSuited(
      search,
      onPage,
      (lost, fresh) => lost.text !== fresh.text && differsByTypo(lost, fresh) && isSameText(lost, fresh),
    ),
  )
}

/** A heading that is left over under another parent, such as `Example`, belongs to another subject. */
const isRespelled = (lost: PlacedSection, fresh: PlacedSection) => headingOf(lost) !== headingOf(fresh)

/** For sections whose text has not decided: equal headings by their place, and other spellings of a heading. */
export function byLikeHeading(search: Search): void {
  const { matches } = search
  search.onEachPage((onPage, page) => {
    const [before, now] = [search.outlineOf(page), matches.sectionsOf(page)]
    const withParent: KeyOf = (section) => {
      const parent = matches.targetOf(section.parent) ?? section.parent
      return `${headingOf(section)}\n${parent?.text}`
    }
    const withNext: KeyOf = (section) => {
      const next = (section.old ? before : now)[section.index + 1]
      return next && `${withParent(section)}\n${next.text}`
    }
    const byPrint = groupBy(before, ({ print }) => print)
    onPage.byUniqueKey(ifCurrent(withNext))
    onPage.inOrder(withParent)
    onPage.byUniqueKey(nameOf, isRespelled)
    onPage.byUniqueKey(
      ifCurrent(({ print }) => (print && byPrint.get(print)?.length === 1 ? print : undefined)),
    )
    onPage.byUniqueKey(
      ifCurrent(({ id }) => id),
      isRespelled,
    )
    pairSuited(search, onPage, differsByQualifier)
  })
}

/** The first of two equal headings had the id with no number. On GitHub, that id now means the one that is left. */
export function byRemainingTwin(search: Search): void {
  const textOf: KeyOf = (section) => (section.depth > 0 && !wasRemoved(section) ? section.text : undefined)
  for (const page of new Set(search.newlyLost().flatMap(({ page }) => page ?? []))) {
    const now = groupBy(search.matches.sectionsOf(page), textOf)
    for (const [text, [first, second]] of groupBy(search.outlineOf(page), textOf)) {
      const left = only(now.get(text) ?? [])
      if (first && second && left && search.lost.has(first)) search.pair(first, left)
    }
  }
}
