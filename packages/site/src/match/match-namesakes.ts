// Heirs on other pages that have the lost section's name.
import { addTo, groupBy, only } from '../lists/collections.ts'
import type { Pairing } from '../lists/pairing.ts'
import { PRINT_SIZE } from '../read/fingerprint.ts'
import type { LivePage } from '../read/outline.ts'
import { codeNameOf, nameOf } from './names.ts'
import type { SectionMatches } from './section-matches.ts'
import { isTitle, namesOn, type PlacedSection, sketchOf } from './sections.ts'
import { compare, findAlike } from './similarity.ts'
import { SECTION } from './thresholds.ts'

/** A live section, which is not placed on its page until it is needed. */
interface Namesake {
  page: LivePage
  index: number
  print: string
}

function findNamesakes(
  names: ReadonlyMap<string, unknown>,
  pages: readonly LivePage[],
): Map<string, Namesake[]> {
  const found = new Map<string, Namesake[]>()
  for (const page of pages) {
    const own = namesOn(page)
    for (const [index, name] of own.entries()) {
      // A title that is also the first heading counts once.
      if (names.has(name) && (index > 0 || own[1] !== name))
        addTo(found, name, { page, index, print: page.sections[index]?.print ?? '' })
    }
  }
  return found
}

/**
 * A section that repeated another leads to that one. So does one whose name is now the title of a new page, or is a
 * name from code that one other section has, however much of its text was rewritten.
 */
export function pairNamesakes(
  all: Pairing<PlacedSection>,
  lost: readonly PlacedSection[],
  pages: readonly LivePage[],
  matches: SectionMatches,
): void {
  if (lost.length === 0) return
  const liveAt = ({ page, index }: Namesake) => matches.sectionsOf(page)[index] as PlacedSection
  const byName = groupBy(lost, nameOf)
  for (const [name, namesakes] of findNamesakes(byName, pages)) {
    const sections = byName.get(name) ?? []
    const isAlone = sections.filter(({ depth }) => depth > 0).length === 1
    const sole = isAlone ? only(namesakes) : undefined
    const least = sole ? SECTION.soleCopy : SECTION.copy
    const alike = findAlike(sections, namesakes, sketchOf)
    for (const section of sections) {
      const copy = only(
        (alike.get(section) ?? []).filter((namesake) => {
          const { overlap, shared } = compare(sketchOf(section), sketchOf(namesake), PRINT_SIZE)
          return overlap >= least.overlap && shared >= least.shared
        }),
      )
      // A page that is gone was not found by its title, and its title is not found by itself.
      const goesByName = isAlone && !isTitle(section)
      const fresh = goesByName
        ? only(namesakes.filter((each) => matches.live.has(each.page) && all.fresh.has(liveAt(each))))
        : undefined
      const newTitle = fresh && isTitle(liveAt(fresh)) ? fresh : undefined
      const heir = copy ?? newTitle ?? (goesByName && codeNameOf(section) ? sole : undefined)
      if (!heir) continue
      if (section.old && !all.fresh.has(liveAt(heir))) matches.copies.add(section.old.anchor)
      all.pair(section, liveAt(heir))
    }
  }
}
