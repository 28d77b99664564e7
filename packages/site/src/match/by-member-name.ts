// Finds the members of an API by their bare names, when their signatures or the generator's markup have changed.
import { groupBy, only } from '../lists/collections.ts'
import { isDigest, memberNameOf } from './names.ts'
import type { Search } from './search.ts'
import { compareSections, type PlacedSection, wasRemoved } from './sections.ts'
import { sharesSome } from './similarity.ts'
import { MERGED_SHARE, SCORE, SEARCH } from './thresholds.ts'

/** Code or a single word. Two terms of a glossary may end in the same word, and be different things. */
const isDeclaration = ({ text }: PlacedSection) => /[(=:]|^\S+$/.test(text)

const parametersOf = ({ text }: PlacedSection) => text.slice(text.indexOf('(')).replaceAll(' ', '')
const isConst = ({ text }: PlacedSection) => /\) const\b/.test(text)

/** Overloads often have one description, so their parameters count too. */
function likeness(before: PlacedSection, now: PlacedSection): number {
  const signs = Number(parametersOf(before) === parametersOf(now)) + Number(isConst(before) === isConst(now))
  return compareSections(before, now).overlap + signs * SCORE.name
}

/** Of several overloads, the most alike are paired first. Equally good ones keep their order. */
function pairOverloads(
  search: Search,
  lost: readonly PlacedSection[],
  fresh: readonly PlacedSection[],
): void {
  const pairs = lost.flatMap((before) =>
    fresh
      .filter((now) => (before.isMember || now.isMember) && (isDeclaration(before) || isDeclaration(now)))
      .map((now) => ({ before, now, score: likeness(before, now) })),
  )
  for (const { before, now } of pairs.sort((a, b) => b.score - a.score))
    if (search.lost.has(before) && search.fresh.has(now)) search.pair(before, now)
}

/** An id such as `shop.Ticket.equals`, which says whose member it is. `method.equals` does not. */
function fullIdOf(section: PlacedSection): string | undefined {
  const { id = '', isMember } = section
  if (!isMember || !/^[\w.:]+$/.test(id)) return undefined
  const owners = id.replace(memberNameOf(section), '').match(/[a-z][a-z\d]*/gi) ?? []
  return owners.length > 1 ? id : undefined
}

/**
 * A digest may be that of a signature which many classes have. So on another page it counts only where the page is
 * gone, and one other page has most of its digests over like text. That page need not be new, as the old may be a copy.
 */
function pairDigests(search: Search): void {
  const lost = search.newlyLost().filter(({ id, page }) => !page && isDigest(id))
  const byId = groupBy(lost, ({ id }) => id)
  const found =
    lost.length === 0
      ? []
      : search.pages.flatMap((page) =>
          page.sections.flatMap((now, index) => {
            const twins = byId.get(now.id ?? '') ?? []
            return (twins.length > SEARCH.crowd ? [] : twins)
              .filter((before) => sharesSome(compareSections(before, now)))
              .map((before) => ({ before, page, index }))
          }),
        )
  const byOldPage = groupBy(found, ({ before }) => before.old?.page)
  for (const [old, { length }] of groupBy(lost, ({ old }) => old?.page)) {
    const homes = [...groupBy(byOldPage.get(old) ?? [], ({ page }) => page).values()]
    const pairs = only(homes.filter((home) => home.length > 1 && home.length >= length * MERGED_SHARE)) ?? []
    for (const { before, page, index } of pairs)
      search.pair(before, search.matches.sectionsOf(page)[index] as PlacedSection)
  }
}

/** A member with the same full id on any page, or of the same name on its own page. */
export function byMemberName(search: Search): void {
  pairDigests(search)
  search.byUniqueKey(fullIdOf)
  // A generator may write a bare name as the heading of a member that was an entry before.
  const keyOf = (section: PlacedSection) =>
    (section.isMember || (section.depth > 1 && /^\w+$/.test(section.text))) && !wasRemoved(section)
      ? memberNameOf(section)
      : undefined
  search.onEachPage((onPage) => {
    if (![...onPage.lost, ...onPage.fresh].some(({ isMember }) => isMember)) return
    const byName = groupBy(onPage.fresh, keyOf)
    for (const [name, lost] of groupBy(onPage.lost, keyOf)) {
      const fresh = byName.get(name) ?? []
      if (Math.max(lost.length, fresh.length) <= SEARCH.crowd) pairOverloads(search, lost, fresh)
    }
  })
}
