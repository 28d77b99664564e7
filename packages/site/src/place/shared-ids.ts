// With `sharedIds`, the id of a heading in the original also leads to that heading in each translation.
import { githubAnchors, type Heading } from '@permaslug/core/content'
import { compareText } from '../lists/collections.ts'
import type { Counterparts, Translation } from '../match/translations/pair-headings.ts'
import { isFinished, type LivePage } from '../read/outline.ts'
import type { PageIds } from './page-ids.ts'

/** For each heading of a translation, its counterpart in the original, if it has one. */
export type Originals = readonly (Heading | undefined)[]

/** Gives a translated page other ids than its `own`. */
type Renamer<Page> = (page: Page, own: PageIds, originals: Originals) => PageIds

/** A translator who types an id of the original says which heading is meant. A generator's ids say less. */
function withTypedPairs(page: LivePage, original: PageIds, counterparts: Counterparts): Counterparts {
  if (isFinished(page)) return counterparts
  const indexes = new Map<string | undefined, number>(original.headings.map(({ id }, index) => [id, index]))
  const typed = page.sections.slice(1).map(({ id }) => indexes.get(id))
  const taken = new Set(typed)
  return typed.map(
    (each, index) => each ?? (taken.has(counterparts[index]) ? undefined : counterparts[index]),
  )
}

/** Each heading gets its counterpart's id, then its own old ids, then its counterpart's old ids, as far as they are free. */
function addAliases(ids: PageIds, originals: Originals): Heading[] {
  const taken = new Set(ids.headings.map(({ id }) => id))
  let others: ReadonlySet<string> | undefined
  const take = (id: string) => {
    if (taken.has(id)) return false
    taken.add(id)
    others ??= new Set(ids.others())
    return !others.has(id)
  }
  const ranks = [
    originals.map((original) => (original ? [original.id] : [])),
    ids.headings.map(({ aliases }) => aliases),
    originals.map((original) => original?.aliases ?? []),
  ].map((byHeading) => byHeading.map((aliases) => aliases.filter(take)))
  return ids.headings.map((heading, index) => ({
    ...heading,
    aliases: ranks.flatMap((rank) => rank[index] ?? []).sort(compareText),
  }))
}

/** A translator links to a heading by its own id, or copies the original's link, which may have GitHub's anchor. */
function findSynonyms(own: PageIds, original: PageIds, counterparts: Counterparts): Map<string, number> {
  const onGithub = githubAnchors(
    original.headings.map(({ text }) => ({ rawText: text, explicitId: undefined })),
  )
  const synonyms = new Map<string, number>()
  for (const names of [onGithub, original.headings.map(({ id }) => id)]) {
    for (const [index, counterpart] of counterparts.entries())
      if (counterpart !== undefined) synonyms.set(names[counterpart] ?? '', index)
  }
  for (const [index, { id }] of own.headings.entries()) synonyms.set(id, index)
  return synonyms
}

// Where neither page has changed, a dev server gets the same object again, and need not check its links anew.
const cache = new WeakMap<PageIds, { original: PageIds; shared: PageIds }>()

/** Replaces the entry of each translated page in `ids`. Without `rename`, no id changes, and only aliases are added. */
export function shareIds<Page extends LivePage>(
  ids: Map<Page, PageIds>,
  translations: ReadonlyMap<Page, Translation<Page>>,
  rename: Renamer<Page> = (_, own) => own,
): void {
  for (const [page, translation] of translations) {
    const [own, original] = [ids.get(page), ids.get(translation.original)] as [PageIds, PageIds]
    let known = cache.get(own)
    if (known?.original !== original) {
      const counterparts = withTypedPairs(page, original, translation.counterparts)
      const originals = counterparts.map((index) => original.headings[index ?? -1])
      const renamed = rename(page, own, originals)
      const synonyms = findSynonyms(own, original, counterparts)
      known = { original, shared: { ...renamed, headings: addAliases(renamed, originals), synonyms } }
      cache.set(own, known)
    }
    ids.set(page, known.shared)
  }
}
