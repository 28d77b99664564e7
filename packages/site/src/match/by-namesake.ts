// Finds sections on other pages by their heading, where their text is too short, too common or too changed to decide.
import { addTo, groupBy, only } from '../lists/collections.ts'
import type { LivePage } from '../read/outline.ts'
import { codeNameOf, memberNameOf, nameOf } from './names.ts'
import type { Search } from './search.ts'
import {
  bareNameOf,
  compareSections,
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
    [...groupBy(search.fresh, ({ page }) => page)].map(([page, fresh]) => [page, groupBy(fresh, bareNameOf)]),
  )
  const withSameText = (section: PlacedSection) =>
    section.isMember ? undefined : only(byText.get(withText(section)) ?? [])
  const amongCompanions = (section: PlacedSection) => {
    const pages = search.destinationsOf(section)
    if (wasRemoved(section) || pages.size > SEARCH.crowd) return undefined
    const namesakes = [...pages].flatMap((page) => byPage.get(page)?.get(bareNameOf(section)) ?? [])
    return only(namesakes) ?? only(namesakes.filter((each) => nameOf(each) === nameOf(section)))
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
  const byName = groupBy(search.newlyLost(), (lost) => (lost.isMember ? undefined : nameOf(lost)))
  for (const [name, namesakes] of findNamesakes(byName, search.pages)) {
    for (const lost of namesakes.length > SEARCH.crowd ? [] : (byName.get(name) ?? [])) {
      const shares = namesakes.length === 1 ? sharesSome : sharesMost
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

/** The title, and the last word of the file's name if the title has it: `start` for `Function start` at `pump.start.html`. */
function namesOfTitle({ text, page }: PlacedSection): string[] {
  const word = /([\w$]+)(?:-\d)?\.html$/.exec(page?.path ?? '')?.[1]
  return [...new Set([text, ...(word && text.includes(word) ? [word] : [])].map((text) => nameOf({ text })))]
}

/** A section that became a page of its own: its heading is the title of just one new page. */
export function byOwnPage(search: Search): void {
  const titles = [...search.fresh]
    .filter(isTitle)
    .flatMap((live) => namesOfTitle(live).map((name) => ({ name, live })))
  const byName = groupBy(titles, ({ name }) => name)
  const keyOf = (lost: PlacedSection) => nameOf(lost.isMember ? { text: memberNameOf(lost) } : lost)
  const sections = search
    .newlyLost()
    .filter((lost) => !isTitle(lost) && (!lost.isMember || search.hasLivingPage(lost)))
  search.pairChoices(titles.length === 0 ? [] : sections, (lost) => {
    const [first, ...others] =
      byName
        .get(keyOf(lost))
        ?.slice(0, SEARCH.crowd)
        .map(({ live }) => live) ?? []
    // A title that is also the first heading counts once.
    return others.every(({ page }) => page === first?.page) ? (others[0] ?? first) : undefined
  })
}

/** A heading that is a name from code, such as `maxWorkers`, and that only one section of the site has. */
export function byCodeName(search: Search): void {
  const byName = groupBy(search.newlyLost(), (lost) =>
    codeNameOf(lost) && lost.depth > 0 ? nameOf(lost) : undefined,
  )
  for (const [name, namesakes] of findNamesakes(byName, search.pages)) {
    const [lost, heir] = [only(byName.get(name) ?? []), only(namesakes)]
    if (lost && heir && !isTitle(lost) && !lost.isMember && search.hasLivingPage(lost))
      pairNamesake(search, lost, heir)
  }
}
