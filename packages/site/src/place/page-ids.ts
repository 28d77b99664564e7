import type { Heading } from '@permaslug/core/content'
import { remember } from '../lists/collections.ts'
import type { Problem } from '../problems/problems.ts'

export interface PageIds {
  /** One for each of the page's sections but the first. */
  headings: Heading[]
  /** Finds the ids of its other elements, which few pages are asked for. */
  others(): Iterable<string>
  /** On a translated page, the other names that a link may give a heading without being outdated, with its index. */
  synonyms?: ReadonlyMap<string, number>
  problems: Problem[]
}

const idSets = new WeakMap<PageIds, Set<string>>()

/** Every id that a built page has. */
export function idsOn(ids: PageIds): Set<string> {
  return remember(
    idSets,
    ids,
    () => new Set([...ids.headings.flatMap(({ id, aliases }) => [id, ...aliases]), ...ids.others()]),
  )
}
