import { posix } from 'node:path'
import { nearest } from '@permaslug/core/content'
import { groupBy } from '../../lists/collections.ts'

/** Beyond this many candidates, finding the nearest for each broken link would make a check quadratic. */
export const MOST_CANDIDATES = 2000

export function nearestOf(text: string, candidates: readonly string[]): string | undefined {
  return candidates.length > MOST_CANDIDATES || text.length > 300 ? undefined : nearest(text, candidates)
}

/** Finds a name that is near a wrong one: the same last part in another folder, or a slip in one folder. */
export class NameGuesser {
  readonly #names: string[]
  readonly #byLastPart: Map<string, string[]>
  readonly #byFolder: Map<string, string[]>

  constructor(names: Iterable<string>) {
    this.#names = [...names]
    this.#byLastPart = groupBy(this.#names, (name) => posix.basename(name).toLowerCase())
    this.#byFolder = groupBy(this.#names, (name) => posix.dirname(name))
  }

  guess(name: string): string | undefined {
    const [folder, last] = [posix.dirname(name), posix.basename(name)]
    const namesakes = this.#byLastPart.get(last.toLowerCase()) ?? []
    if (namesakes.length === 1) return namesakes[0]
    const sibling = nearestOf(
      last,
      (this.#byFolder.get(folder) ?? []).map((each) => posix.basename(each)),
    )
    return sibling === undefined ? nearestOf(name, namesakes) : posix.join(folder, sibling)
  }
}
