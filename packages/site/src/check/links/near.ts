import { posix } from 'node:path'
import { nearest } from '@permaslug/core/content'
import { addTo } from '../../lists/collections.ts'

/** Beyond this many candidates, finding the nearest for each broken link would make a check quadratic. */
export const MOST_CANDIDATES = 2000

export function nearestOf(text: string, candidates: readonly string[]): string | undefined {
  return candidates.length > MOST_CANDIDATES || text.length > 300 ? undefined : nearest(text, candidates)
}

/** The nearest candidate. It is clear if no other is near too. */
export function guessAmong(text: string, candidates: readonly string[]): Guess | undefined {
  const name = nearestOf(text, candidates)
  if (name === undefined) return undefined
  return {
    name,
    isClear:
      nearestOf(
        text,
        candidates.filter((each) => each !== name),
      ) === undefined,
  }
}

export interface Guess {
  name: string
  isClear: boolean
}

/** Finds a name that is near a wrong one: the same last part in another folder, or a slip in one folder. */
export class NameGuesser {
  readonly #byLastPart = new Map<string, string[]>()
  /** The last parts of the names in each folder. */
  readonly #byFolder = new Map<string, string[]>()

  constructor(names: Iterable<string>) {
    for (const name of names) {
      addTo(this.#byLastPart, posix.basename(name).toLowerCase(), name)
      addTo(this.#byFolder, posix.dirname(name), posix.basename(name))
    }
  }

  /** Looking for slips is far slower than the look-up of the last part. */
  guess(name: string, { findsSlips = true }: { findsSlips?: boolean } = {}): Guess | undefined {
    const [folder, last] = [posix.dirname(name), posix.basename(name)]
    const namesakes = this.#byLastPart.get(last.toLowerCase()) ?? []
    if (namesakes.length === 1) return { name: namesakes[0] as string, isClear: true }
    if (!findsSlips) return undefined
    const sibling = guessAmong(last, this.#byFolder.get(folder) ?? [])
    if (!sibling) return guessAmong(name, namesakes)
    return { name: posix.join(folder, sibling.name), isClear: sibling.isClear && namesakes.length === 0 }
  }
}
