// Finds sections on other pages by their heading, where their text is too short, too common or too changed to decide.
import { addTo, groupBy, only } from '../lists/collections.ts'
import type { LivePage } from '../read/outline.ts'
import { codeNameOf, nameOf } from './names.ts'
import type { Search } from './search.ts'
import {
  compareSections,
  isMember,
  isShort,
  isTitle,
  namesOn,
  type PlacedSection,
  wasRemoved,
} from './sections.ts'
import { sharesMost, sharesSome } from './similarity.ts'
import { SEARCH, TEXT } from './thresholds.ts'

/** A live section, which is not placed on its page until it is needed. */
interface Namesake {
  page: LivePage
  index: number
  print: string
}

/** A new section with the same heading, and either the same stock text or a page that its companions went to. */
export function byCompanions(search: Search): void {
  const lost = [...search.lost].filter((section) => section.depth > 0 && search.hasLivingPage(section))
  if (lost.length === 0) return
  const withText = (section: PlacedSection) => `${nameOf(section)}\n${section.print}`
  const byText = groupBy(search.fresh, (section) => (section.print ? withText(section) : undefined))
  const byPage = new Map(
    [...groupBy(search.fresh, ({ page }) => page)].map(([page, fresh]) => [page, groupBy(fresh, nameOf)]),
  )
  const withSameText = (section: PlacedSection) =>
    isMember(section) ? undefined : only(byText.get(withText(section)) ?? [])
  const amongCompanions = (section: PlacedSection) => {
    const pages = search.destinationsOf(section)
    if (wasRemoved(section) || pages.size > SEARCH.crowd) return undefined
    return only([...pages].flatMap((page) => byPage.get(page)?.get(nameOf(section)) ?? []))
  }
  for (const sections of groupBy(lost, ({ old }) => old?.page).values())
    search.pairChoices(sections, (section) => withSameText(section) ?? amongCompanions(section))
}

function findNamesakes(names: ReadonlyMap<string, unknown>, pages: readonly LivePage[]) {
  const found = new Map<string, Namesake[]>()
  for (const page of names.size === 0 ? [] : pages) {
    const own = namesOn(page)
    for (const [index, name] of own.entries()) {
      // A title that is also the first heading counts once.
      if (names.has(name) && (index > 0 || own[1] !== name))
        addTo(found, name, { page, index, print: page.sections[index]?.print ?? '' })
    }
  }
  return found
}

function pairNamesake(search: Search, lost: PlacedSection, { page, index }: Namesake): void {
  const live = search.matches.sectionsOf(page)[index] as PlacedSection
  if (!search.mayBe(lost, live)) return
  if (lost.old && !search.fresh.has(live)) search.matches.copies.add(lost.old.anchor)
  search.pair(lost, live)
}

/** A section that repeated another leads to that one, and so does the top of a page that had another title. */
export function byCopy(search: Search): void {
  const byName = groupBy(search.newlyLost(), nameOf)
  for (const [name, namesakes] of findNamesakes(byName, search.pages)) {
    for (const lost of namesakes.length > SEARCH.crowd ? [] : (byName.get(name) ?? [])) {
      const shares = namesakes.length === 1 && !isMember(lost) ? sharesSome : sharesMost
      const fewest = namesakes.length === 1 ? TEXT.phrase : TEXT.sentence
      const copies = namesakes.filter((each) => {
        const text = compareSections(lost, each)
        return shares(text) && text.shared > fewest
      })
      const copy = only(copies)
      if (copy) pairNamesake(search, lost, copy)
    }
  }

  const tops = search.newlyLost().filter((lost) => isTitle(lost) && !lost.page && !isShort(lost))
  const liveTops = (tops.length === 0 ? [] : search.pages).flatMap((page) =>
    page.sections.slice(0, 2).flatMap(({ depth, print }, index) => (depth > 1 ? [] : { page, index, print })),
  )
  const byPrint = groupBy(liveTops, ({ print }) => print)
  for (const lost of tops) {
    const copy = only(byPrint.get(lost.print) ?? [])
    if (copy) pairNamesake(search, lost, copy)
  }
}

/** A section whose heading is now the title of a new page, or is a name from code that only one section has. */
export function byRareName(search: Search): void {
  const byName = groupBy(search.newlyLost(), (lost) => (lost.depth > 0 ? nameOf(lost) : undefined))
  const isNewTitle = ({ page, index }: Namesake) => {
    const live = search.matches.live.get(page)?.[index]
    return live !== undefined && search.fresh.has(live) && isTitle(live)
  }
  for (const [name, namesakes] of findNamesakes(byName, search.pages)) {
    const lost = only(byName.get(name) ?? [])
    if (!lost || isTitle(lost)) continue
    const isRare = codeNameOf(lost) !== undefined && !isMember(lost) && search.hasLivingPage(lost)
    const heir = only(namesakes.filter(isNewTitle)) ?? (isRare ? only(namesakes) : undefined)
    if (heir) pairNamesake(search, lost, heir)
  }
}
